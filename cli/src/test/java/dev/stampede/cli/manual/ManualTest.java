package dev.stampede.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.CommandSpec;

/** What the README and docs/ show is true of the product. Each failure names its page and line. */
class ManualTest {
  private static final List<ManualPage> PAGES = ManualPage.all();
  private static final Pattern FLAG = Pattern.compile("(?<![\\w=-])--[a-z][\\w-]*+(?!\\*)");
  private static final String PHASES = "phases: [{duration: 1s}]\n";

  /** The first keys of YAML that is for Prometheus or Helm. */
  private static final Set<String> FOREIGN = Set.of("scrape_configs", "security");

  private static ExampleFiles exampleFiles;

  @BeforeAll
  static void furnish(@TempDir Path directory) throws IOException {
    exampleFiles = ExampleFiles.in(directory);
  }

  static Stream<Line> commands() {
    Stream<Line> inExamples =
        ManualPage.files("examples", ".yaml").stream()
            .flatMap(
                file ->
                    Line.allOf(
                        ManualPage.ROOT.relativize(file).toString(),
                        1,
                        ManualPage.text(file).replaceAll("(?m)^#", ""))
                        .stream());
    Stream<Line> inPages =
        PAGES.stream()
            .flatMap(page -> page.blocks("sh", "console"))
            .flatMap(block -> Line.allOf(block.source(), block.number(), block.text()).stream());
    return Stream.concat(inPages, inExamples).filter(Line::isCommand);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aCommandThatIsShownIsAccepted(Line command) {
    exampleFiles.tryOut(command);
  }

  @Test
  void aWrongCommandWouldBeCaughtWithItsPlace() {
    for (String wrong :
        List.of(
            "./stampede htp 127.0.0.1:1",
            "stampede http 127.0.0.1:1 --rat 5/s &",
            "stampede http 127.0.0.1:1 --threshold 'p99 < fast'",
            "$ stampede serve memcached --cache-size big")) {
      Line line = new Line("docs/page.md", 7, wrong);

      assertThat(line.isCommand()).isTrue();
      assertThatThrownBy(() -> exampleFiles.tryOut(line))
          .hasMessageStartingWith("docs/page.md:7: ");
    }
  }

  @Test
  void commandsStandInShellBlocksWhereTheyAreChecked() {
    assertThat(
            PAGES.stream()
                .flatMap(page -> page.blocks("", "text", "bash", "shell"))
                .flatMap(block -> Line.allOf(block.source(), block.number(), block.text()).stream())
                .filter(Line::isCommand))
        .as("commands outside a ```sh block")
        .isEmpty();
  }

  @Test
  void commandsInRunningTextExistWithTheirFlags() {
    assertThat(
            PAGES.stream()
                .flatMap(ManualPage::codeSpans)
                .filter(Line::isCommand)
                .filter(span -> !exists(span.arguments())))
        .as("unknown commands or flags")
        .isEmpty();
  }

  @Test
  void flagsInRunningTextExist() {
    Set<String> known =
        Stream.concat(
                AllCommands.all().stream().flatMap(ManualTest::flags),
                Stream.concat(
                        ManualPage.files("deploy/bin", "").stream(),
                        ManualPage.files("bench", ".py").stream())
                    .filter(Files::isRegularFile)
                    .flatMap(script -> flagsIn(ManualPage.text(script))))
            .collect(Collectors.toSet());

    assertThat(
            PAGES.stream()
                .flatMap(ManualPage::codeSpans)
                .filter(span -> span.text().startsWith("--"))
                // memaslap's own abbreviations.
                .filter(span -> !span.text().startsWith("--conc "))
                .filter(span -> !flagsIn(span.text()).allMatch(known::contains)))
        .as("unknown flags")
        .isEmpty();
  }

  static Stream<Line> yaml() {
    return PAGES.stream()
        .flatMap(page -> page.blocks("yaml"))
        .filter(block -> !FOREIGN.contains(block.text().split(":", 2)[0]));
  }

  @ParameterizedTest
  @MethodSource("yaml")
  void yamlThatIsShownSatisfiesTheReaderAndTheSchema(Line block) throws IOException {
    String whole = completed(block.text());
    Path file = Files.writeString(exampleFiles.directory().resolve("shown.yaml"), whole);

    exampleFiles.run(block, List.of("check", file.toString()));
    assertThat(Editor.complaints(whole)).as("%s", block).isEmpty();
  }

  @Test
  void theWorkedSweepPrintsWhatThePageShows() {
    ManualPage page = ManualPage.read(ManualPage.ROOT.resolve("docs/promotion.md"));
    Line command = page.blocks("sh").findFirst().orElseThrow();
    Line output = page.blocks("").findFirst().orElseThrow();

    String printed =
        exampleFiles.run(command, command.arguments()).replace(ManualPage.ROOT + "/", "");

    assertThat(printed.lines())
        .as("%s", output)
        .containsSubsequence(
            output.text().lines().filter(line -> !line.strip().equals("...")).toList());
  }

  @Test
  void linksLeadSomewhere() {
    assertThat(
            PAGES.stream()
                .flatMap(ManualPage::links)
                .filter(link -> !link.text().matches("https?:.*") && !leadsSomewhere(link)))
        .as("links to no file, or to no heading")
        .isEmpty();
  }

  @Test
  void theReadmeListsEveryPage() {
    assertThat(PAGES.get(0).links().map(Line::text))
        .as("the links in README.md")
        .containsAll(PAGES.stream().skip(1).map(ManualPage::name).toList());
  }

  private static boolean leadsSomewhere(Line link) {
    String[] parts = link.text().split("#", 2);
    Path page = ManualPage.ROOT.resolve(link.source());
    Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]).normalize();
    return Files.exists(target)
        && (parts.length == 1 || ManualPage.read(target).anchors().contains(parts[1]));
  }

  /** A part of a plan or a campaign, with the least that makes it whole. */
  private static String completed(String shown) {
    JsonNode keys = Editor.typed(shown);
    String web = "workloads: [{name: web, http: {url: 'http://127.0.0.1:8080/'}}]\n";
    if (keys.has("plan")) {
      return shown;
    } else if (keys.has("matrix")) {
      return shown + "plan:\n" + (web + PHASES).indent(2);
    } else if (Stream.of("http", "memcached", "polygraph", "replay").anyMatch(keys::has)) {
      return "workloads:\n  - name: web\n" + shown.indent(4) + PHASES;
    }
    return shown + (keys.has("workloads") ? "" : web) + (keys.has("phases") ? "" : PHASES);
  }

  private static boolean exists(List<String> words) {
    if (words.indexOf("help") == 0) {
      return true;
    }
    CommandSpec command = AllCommands.all().get(0);
    for (String word : words) {
      if (word.matches("[a-z]+") && !command.subcommands().isEmpty()) {
        if (!command.subcommands().containsKey(word)) {
          return false;
        }
        command = command.subcommands().get(word).getCommandSpec();
      }
    }
    return flagsIn(String.join(" ", words)).allMatch(flags(command).toList()::contains);
  }

  private static Stream<String> flags(CommandSpec command) {
    return Stream.concat(
        command.optionsMap().keySet().stream(), command.negatedOptionsMap().keySet().stream());
  }

  private static Stream<String> flagsIn(String text) {
    return FLAG.matcher(text).results().map(MatchResult::group);
  }
}
