package dev.stampede.cli.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.Stampede;
import dev.stampede.cli.fixture.Run;
import dev.stampede.input.InputException;
import dev.stampede.promotion.simulation.CacheSizes;
import dev.stampede.testing.SelfSigned;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** A reader's directory, with the files that examples take for granted. Nothing here sends load. */
record ExampleFiles(Path directory) {
  private static final Pattern OTHER_HOST =
      Pattern.compile("\\.example\\b|stampede-\\w+:\\d|memcached:\\d");

  static ExampleFiles in(Path directory) throws IOException {
    String plan =
        """
        workloads: [{name: web, rate: 100/s, polygraph: {origins: [127.0.0.1:8080], hit_ratio: 50%}}]
        phases: [{duration: 10s}]
        """;
    String log =
        "127.0.0.1 - - [10/Oct/2025:13:55:36 +0000] \"GET http://127.0.0.1:8080/a HTTP/1.1\" 200 1200\n";
    Files.writeString(directory.resolve("plan.yaml"), plan);
    Files.writeString(directory.resolve("web.yaml"), plan);
    Files.writeString(directory.resolve("sizes.yaml"), "plan: plan.yaml\n");
    Files.writeString(directory.resolve("config"), "key\n64 64 1\nvalue\n1 100 1\n");
    Files.writeString(directory.resolve("remap.config"), "map / http://127.0.0.1:8080/\n");
    Files.writeString(directory.resolve("cdn.trace"), "1 7 100\n2 8 100\n");
    Files.writeString(directory.resolve("access.log"), log);
    try (OutputStream packed =
        new GZIPOutputStream(Files.newOutputStream(directory.resolve("access.log.gz")))) {
      packed.write(log.getBytes(UTF_8));
    }
    Files.writeString(
        directory.resolve("site.har"),
        """
        {"log": {"entries": [{"request": {"method": "GET", "url": "http://127.0.0.1:8080/"}}]}}
        """);
    writeLogs(directory);
    SelfSigned client = SelfSigned.of(directory, "client.example", SelfSigned.P256);
    Files.copy(client.certificate(), directory.resolve("ca.pem"));
    Files.copy(client.certificate(), directory.resolve("client.pem"));
    Files.copy(client.key(), directory.resolve("client.key"));
    Path examples = ManualPage.ROOT.resolve("examples");
    Files.copy(examples.resolve("pgl/shop.pg"), directory.resolve("mix.pg"));
    Files.createSymbolicLink(directory.resolve("include"), examples.resolve("pgl/include"));
    Files.copy(
        examples.resolve("memcached-latency.yaml"), directory.resolve("memcached-latency.yaml"));
    return new ExampleFiles(directory);
  }

  private static void writeLogs(Path directory) throws IOException {
    String operations = "0,q:a,24,1200,7,get,0\n1,q:a,24,1200,7,set,60\n";
    // A trace's compression is told from its content, so this one can be plain.
    Files.writeString(directory.resolve("cluster52.csv.zst"), operations);
    Files.writeString(directory.resolve("kvcache.csv"), operations);
    Files.writeString(directory.resolve("edge.log"), "1760104536.001|shop.example|/a|200|1200\n");
    Files.writeString(
        directory.resolve("apache.log"),
        "shop.example 127.0.0.1 [10/Oct/2025:13:55:36 +0000] \"GET /a HTTP/1.1\" 350 200 1200\n");
    Files.writeString(directory.resolve("trace.csv"), "a,1760104536,b,1200,/a\n");
    Files.writeString(
        directory.resolve("events.jsonl"),
        "{\"at\": 1760104536001, \"req\": {\"target\": \"/a\"}, \"out\": 1200}\n");
    Files.writeString(
        directory.resolve("export.csv"),
        "time,site,url,size,count\n1760104536,shop.example,/a,1200,3\n");
  }

  /** Parses a command and its values. Where a form of it sends nothing, runs that. */
  void tryOut(Line shown) {
    List<String> arguments = new ArrayList<>(shown.arguments());
    if (arguments.indexOf("help") == 0) {
      run(shown, arguments);
      return;
    }
    ParseResult parsed = parse(shown, arguments);
    CommandSpec command = parsed.commandSpec();
    boolean offline =
        command.name().equals("check")
            || (command.name().equals("simulate") && parsed.hasMatchedOption("--trace"));
    if (OTHER_HOST.matcher(shown.text()).find()
        || (!offline && command.findOption("--print-plan") == null)) {
      checkUnits(shown, parsed);
      return;
    } else if (!offline && !parsed.hasMatchedOption("--print-plan")) {
      arguments.add("--print-plan");
    }
    run(shown, arguments);
  }

  /** Runs a command that must succeed, and gives what it printed. */
  String run(Line shown, List<String> arguments) {
    Run run = Run.command(arguments.stream().map(this::located).toArray());
    assertThat(run.exit()).withFailMessage("%s%n%s", shown, run.err()).isZero();
    return run.out();
  }

  private static ParseResult parse(Line shown, List<String> arguments) {
    String[] words = arguments.toArray(String[]::new);
    try {
      ParseResult parsed = Stampede.parser(words).parseArgs(words);
      while (parsed.hasSubcommand()) {
        parsed = parsed.subcommand();
      }
      return parsed;
    } catch (ParameterException e) {
      throw new AssertionError(shown + "\n" + e.getMessage(), e);
    }
  }

  private static void checkUnits(Line shown, ParseResult parsed) {
    for (OptionSpec option : parsed.matchedOptions()) {
      if (AllCommands.isNative(parsed.commandSpec())) {
        boolean range =
            parsed.commandSpec().name().equals("simulate")
                && option.longestName().equals("--cache-size");
        var unit = AllCommands.UNITS.getOrDefault(option.paramLabel(), text -> text);
        try {
          var unused =
              option.stringValues().stream()
                  .map(text -> range ? CacheSizes.parse(text) : unit.apply(text))
                  .toList();
        } catch (InputException e) {
          throw new AssertionError(shown + "\n" + e.getMessage(), e);
        }
      }
    }
  }

  /** A name of a file here, or in the checkout, becomes its whole path. */
  private String located(String argument) {
    return Stream.of(argument.split(",", -1))
        .map(
            name ->
                name.startsWith("examples/")
                    ? ManualPage.ROOT.resolve(name).toString()
                    : name.matches("[\\w.-]+") && Files.exists(directory.resolve(name))
                        ? directory.resolve(name).toString()
                        : name)
        .collect(Collectors.joining(","));
  }
}
