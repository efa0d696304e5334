package dev.stampede.cli.manual;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.stampede.cli.fixture.Run;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The commands are one product: alike in their flags, their help and their errors. */
class AllCommandsTest {
  private static final Pattern HOST =
      Pattern.compile("://([\\w.-]+)|([\\w.-]+):\\d{4,5}\\b|\\b(\\d+(?:\\.\\d+){3})\\b");

  /** Labels besides the units whose values have a form. */
  private static final Set<String> FORMED =
      Set.of(
          "CHOICE",
          "EXPR",
          "CIDR",
          "CODE",
          "PERCENT",
          "PATH=VALUE",
          "COMMAND=RATIO",
          "NAME=VALUE",
          "KEYS",
          "SPEED",
          "NAME[:PORT]:ADDR",
          "[NAME=]SOURCE",
          "FIELD=VALUE,...",
          "FIELD=COLUMN,...",
          "'NAME: REGEX'",
          "[MEASURE=]AMOUNT");

  private static final Set<String> FREE =
      Set.of("TEXT", "NAME", "ID", "METHOD", "URL", "FILE", "PLAN", "DIR", "'NAME: VALUE'");

  private static ExampleFiles exampleFiles;

  /** Stands for every target and coordinator, so that no slip can reach another's server. */
  private static ServerSocket nobody;

  @BeforeAll
  static void furnish(@TempDir Path directory) throws IOException {
    exampleFiles = ExampleFiles.in(directory);
    nobody = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  }

  @AfterAll
  static void close() throws IOException {
    nobody.close();
  }

  static Stream<Named<CommandSpec>> commands() {
    return AllCommands.all().stream().map(command -> Named.of(command.qualifiedName(), command));
  }

  static Stream<Named<CommandSpec>> nativeCommands() {
    return commands().filter(command -> AllCommands.isNative(command.getPayload()));
  }

  @Test
  void aFlagTakesTheSameKindOfValueInEveryNativeCommand() {
    Map<String, Set<String>> kinds =
        nativeCommands()
            .flatMap(command -> command.getPayload().options().stream())
            .flatMap(
                option ->
                    Stream.of(option.names())
                        .map(name -> Map.entry(name, option.longestName() + " " + label(option))))
            .collect(groupingBy(Map.Entry::getKey, mapping(Map.Entry::getValue, toSet())));

    assertThat(kinds).containsKey("--threads");
    // An origin has one lifetime for all its objects, and a key-value workload draws them.
    assertThat(kinds.remove("--ttl")).containsOnly("--ttl TIME", "--ttl TIMES");
    assertThat(kinds.values()).allSatisfy(meanings -> assertThat(meanings).hasSize(1));
  }

  @ParameterizedTest
  @MethodSource("nativeCommands")
  void nativeFlagsAreSpeltLabelledAndDescribedAlike(CommandSpec command) {
    for (OptionSpec option : command.options()) {
      String name = option.longestName();
      String label = label(option);
      // check takes polyclt's flag for PGL includes.
      assertThat(name).matches("--[a-z]+(-[a-z]+)*|--cfg_dirs");
      assertThat(label.isEmpty() || hasForm(label) || FREE.contains(label))
          .as("%s has a label that other flags use, not %s", name, label)
          .isTrue();
      assertThat(String.join(" ", option.description())).as(name).endsWith(".");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "demo",
        "run",
        "http",
        "memcached",
        "redis",
        "cache",
        "replay",
        "memaslap",
        "polyclt",
        "campaign",
        "search"
      })
  void everyCommandThatMakesLoadTakesTheCommonFlags(String name) {
    assertThat(command(name).optionsMap())
        .containsKeys(
            "--out",
            "--nodes",
            "--coordinator",
            "--on-node-loss",
            "--threshold",
            "--seed",
            "--print-plan",
            "--set");
  }

  @ParameterizedTest
  @ValueSource(strings = {"http", "cache", "memcached", "redis", "replay"})
  void oneLineRunsTakeTheSameFlagsForLoad(String name) {
    assertThat(command(name).optionsMap())
        .containsKeys(
            "--connections",
            "--threads",
            "--rate",
            "--arrival",
            "--duration",
            "--requests",
            "--pipeline",
            "--timeout",
            "--idle-timeout");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void helpHasExamplesThatWorkAndStayOnThisMachine(CommandSpec command) {
    List<String> path = AllCommands.path(command);
    String help =
        Run.command(Stream.concat(Stream.of("help"), path.stream()).toArray()).expectExit(0).out();
    assertThat(help).startsWith("Usage: " + command.qualifiedName()).contains("\nExamples:\n");
    List<Line> examples =
        Line.allOf(command.qualifiedName() + " --help", 1, help).stream()
            .dropWhile(line -> !line.text().equals("Examples:"))
            .skip(1)
            .toList();

    // picocli wraps a line that is too long, and half of an example would then start at the margin.
    assertThat(examples).isNotEmpty().allMatch(line -> line.text().startsWith("  "), "indented");
    assertThat(examples).anyMatch(line -> line.text().startsWith("  " + command.qualifiedName()));
    for (Line example : examples) {
      assertThat(
              HOST.matcher(example.text()).results().map(found -> found.group().replace("://", "")))
          .as("%s", example)
          .allMatch(host -> host.startsWith("127."));
    }
    examples.stream().filter(Line::isCommand).forEach(exampleFiles::tryOut);
  }

  @ParameterizedTest
  @MethodSource("nativeCommands")
  void aMalformedValueIsRefusedUnderItsFlag(CommandSpec command) {
    assertSoftly(
        softly ->
            command.options().stream()
                .filter(option -> hasForm(label(option)))
                .forEach(
                    option -> {
                      Run run = with(command, option.longestName(), "?!");
                      softly.assertThat(run.exit()).as(option.longestName()).isEqualTo(2);
                      softly.assertThat(run.out()).isEmpty();
                      softly
                          .assertThat(run.err())
                          .as(option.longestName())
                          .startsWith(option.longestName())
                          .doesNotContain("Exception");
                    }));
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "http", "memcached", "replay"})
  void aFlagChangesThePlanOrIsRefused(String name) {
    Set<String> aboutThePlace =
        Set.of(
            "--help",
            "--version",
            "--print-plan",
            "--out",
            "--nodes",
            "--coordinator",
            "--ui",
            "--ui-port");
    CommandSpec command = command(name);
    String plain = with(command).expectExit(0).out();

    assertThat(
            command.options().stream()
                .filter(option -> !aboutThePlace.contains(option.longestName()))
                .filter(option -> withSample(command, option).out().equals(plain))
                .map(OptionSpec::longestName))
        .as("flags that were read and changed nothing")
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          htp                          | Unknown command "htp". Did you mean http?
          htp http                     | Unknown command "htp". Did you mean http?
          serve orign                  | Unknown command "orign". Did you mean origin?
          frobnicate                   | Unknown command "frobnicate".
          plan.yaml                    | Unknown command "plan.yaml". Did you mean stampede run plan.yaml?
          --nodes 2 run p.yaml         | Unknown option --nodes. A command's options go after its name.
          http U --conections 4        | Unknown option --conections. Did you mean --connections?
          http U --think_time=5ms      | Unknown option --think_time. Did you mean --think-time?
          http U -connections 4        | Unknown option -connections. Did you mean --connections?
          serve proxy --remp r         | Unknown option --remp. Did you mean --remap?
          polyclt --orign a            | Unknown option --orign. Did you mean --origin?
          memaslap --verfy 1           | Unknown option --verfy. Did you mean --verify?
          http U --threshold p99 < 5ms | "<" belongs to no option. Put quotes around a value that has spaces.
          http                         | stampede http needs URL or --request-file FILE.
          compare                      | stampede compare needs A and B.
          serve proxy                  | stampede serve proxy needs --remap FILE.
          serve proxy --remap          | --remap needs a value.
          http U --rate                | --rate needs a value.
          http U --rate --duration 5s  | --rate needs a value.
          memaslap --time              | --time needs a value.
          http U --rate 1 --rate 2     | --rate is given twice.
          compare a b --json=3         | --json takes no value.
          http U --nodes two           | --nodes: "two" is not a whole number. Write it like 1000.
          memcached U --mix get        | --mix: write it as COMMAND=RATIO.
          """)
  void badUsageIsToldInOneVoice(String words, String message) {
    Run run = Run.command((Object[]) words.split(" ", -1)).expectExit(2);

    assertThat(run.out()).isEmpty();
    assertThat(run.err().lines().findFirst()).hasValue(message);
  }

  @Test
  void withNoCommandTheHelpGoesToStandardError() {
    assertThat(Run.command().expectExit(2).err())
        .startsWith("Usage: stampede ")
        .contains("Examples:");
    assertThat(Run.command("serve").expectExit(2).err()).startsWith("Usage: stampede serve ");
  }

  @Test
  void aFileOfAnotherKindIsSentToItsCommand() {
    assertThat(Run.command("run", file("sizes.yaml")).expectExit(2).err())
        .contains("stampede campaign");
    assertThat(Run.command("run", file("mix.pg")).expectExit(2).err()).contains("polyclt --config");
  }

  private static Run withSample(CommandSpec command, OptionSpec option) {
    String flag = option.longestName();
    return switch (label(option)) {
      case "" -> with(command, flag);
      case "CHOICE" -> {
        // The refusal lists the choices, and the default is never the last.
        String refusal = with(command, flag, "?!").err().strip();
        yield with(command, flag, refusal.replaceFirst("(?s).* (\\w+)\\.$", "$1"));
      }
      case "TIME", "TIMES" -> with(command, flag, "7s");
      case "RATIO" -> with(command, flag, "7%");
      case "CODE" -> with(command, flag, "404");
      case "EXPR" -> with(command, flag, "p99 < 7ms");
      case "PATH=VALUE" -> with(command, flag, "drain=7s");
      case "COMMAND=RATIO" -> with(command, flag, "set=100%");
      case "'NAME: VALUE'" -> with(command, flag, "Accept: text/plain");
      case "FILE" -> with(command, flag, file("cdn.trace"));
      default -> with(command, flag, "77");
    };
  }

  /**
   * Runs a command with the least that it needs, and with this flag in place of any of its name.
   */
  private static Run with(CommandSpec command, String... flag) {
    List<String> words = new ArrayList<>(AllCommands.path(command));
    words.addAll(least(String.join(" ", words)));
    int given = flag.length == 0 ? -1 : words.indexOf(flag[0]);
    if (given >= 0) {
      words.subList(given, given + 2).clear();
    }
    words.addAll(List.of(flag));
    if (command.findOption("--print-plan") != null) {
      words.add("--print-plan");
    }
    return assertTimeoutPreemptively(
        Duration.ofMinutes(1), () -> Run.command(words.toArray()), words::toString);
  }

  private static List<String> least(String command) {
    String target = "127.0.0.1:" + nobody.getLocalPort();
    String free = "127.0.0.1:0";
    return switch (command) {
      case "run", "search", "check" -> List.of(file("plan.yaml"));
      case "campaign" -> List.of(file("sizes.yaml"));
      case "http", "memcached", "redis" -> List.of(target);
      case "cache" -> List.of(target, "--origin", "127.0.0.1:8080");
      case "replay" -> List.of(target, "--trace", file("access.log"));
      case "simulate" -> List.of("--trace", file("cdn.trace"));
      case "monitor", "serve origin", "serve memcached" -> List.of("--listen", free);
      case "serve proxy" -> List.of("--listen", free, "--remap", file("remap.config"));
      case "coordinator" -> List.of("--bind", free, "--api", free, "--data", file("data"));
      case "node" -> List.of("--join", target);
      case "status", "stop" -> List.of("--coordinator", target);
      case "rate" -> List.of("1/s", "--coordinator", target);
      case "certs" -> List.of(file("certs"));
      case "compare" -> List.of(file("a"), file("b"));
      default -> List.of();
    };
  }

  private static String file(String name) {
    return exampleFiles.directory().resolve(name).toString();
  }

  private static CommandSpec command(String name) {
    return AllCommands.all().get(0).subcommands().get(name).getCommandSpec();
  }

  private static String label(OptionSpec option) {
    return option.arity().max() == 0 ? "" : option.paramLabel();
  }

  private static boolean hasForm(String label) {
    return AllCommands.UNITS.containsKey(label) || FORMED.contains(label);
  }
}
