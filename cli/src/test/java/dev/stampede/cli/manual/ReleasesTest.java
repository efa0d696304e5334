package dev.stampede.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.stampede.cli.fixture.Run;
import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Outline;
import dev.stampede.document.Yaml;
import dev.stampede.document.YamlWriter;
import dev.stampede.plan.Plan;
import dev.stampede.promotion.simulation.SweepReport;
import dev.stampede.results.CampaignResult;
import dev.stampede.results.Json;
import dev.stampede.results.RunResult;
import dev.stampede.results.SearchResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What each release saved still opens, and means the same. The expected figures are those that
 * src/test/saved/make asked for, or that the server counted.
 */
@ParameterizedClass
@MethodSource("releases")
class ReleasesTest {
  private static final Path SAVED = ManualPage.ROOT.resolve("cli/src/test/saved");
  private static final BindContext SECRETS =
      new BindContext(null, Map.of("STAMPEDE_PASSWORD", "a", "STAMPEDE_AUTHORIZATION", "b"));

  @Parameter String release;
  @TempDir Path copy;

  static List<String> releases() throws IOException {
    try (Stream<Path> entries = Files.list(SAVED)) {
      return entries.filter(Files::isDirectory).map(each -> each.getFileName().toString()).toList();
    }
  }

  @BeforeEach
  void copyTheRelease() throws IOException {
    for (Path file : ManualPage.files("cli/src/test/saved/" + release, "")) {
      if (Files.isRegularFile(file)) {
        Path to = copy.resolve(SAVED.resolve(release).relativize(file));
        Files.createDirectories(to.getParent());
        Files.copy(file, to);
      }
    }
  }

  @Test
  void everySavedPlanKeepsEachOfItsValues() throws IOException {
    try (Stream<Path> files = Files.walk(copy)) {
      assertThat(files.filter(file -> file.endsWith("plan.yaml") || file.endsWith("resolved.yaml")))
          .hasSizeGreaterThan(8)
          .allSatisfy(plan -> assertThat(resolved(plan)).containsAllEntriesOf(asWritten(plan)));
    }
  }

  @Test
  void aWrittenPlanKeepsItsDefaults() {
    assertThat(resolved(copy.resolve("written.yaml")))
        .containsAllEntriesOf(asWritten(copy.resolve("resolved.yaml")));
    assertThat(Run.command("check", copy.resolve("written.yaml")).expectExit(0).out())
        .contains("page", "windows", "shared", "robots", "trace");
  }

  @Test
  void aSavedPlanCanBeRunAgain() {
    assertThat(
            Run.command("run", copy.resolve("crashed/plan.yaml"), "--print-plan")
                .expectExit(0)
                .out())
        .contains("rate: 100/s", "arrival: even", "duration: 1min");
  }

  @Test
  void everyFieldOfAResultIsStillReadAndWritten() throws IOException {
    Map<String, Class<?>> files =
        Map.of(
            "run/result.json", RunResult.class,
            "campaign/campaign.json", CampaignResult.class,
            "search/search.json", SearchResult.class,
            "sweep/sweep.json", SweepReport.class);
    for (Map.Entry<String, Class<?>> file : files.entrySet()) {
      Object read = Json.read(copy.resolve(file.getKey()), 1 << 20, file.getValue(), "a result");

      assertThat(leaves(Json.MAPPER.readTree(Json.pretty(read))))
          .as(file.getKey())
          .containsAllEntriesOf(leaves(json(file.getKey())));
    }
  }

  @Test
  void aRunsLogsAddUpToItsResult() throws IOException {
    Path run = copy.resolve("run");
    JsonNode saved = json("run/result.json");
    JsonNode counted = saved.at("/phases/1/target_counters/kv/change");
    assertThat(Run.command("report", run, "--junit", "-").expectExit(0).out())
        .contains("kv.get.p99 &lt; 30s")
        .doesNotContain("<failure", "<error");
    assertThat(column(run, "completed").sum()).isEqualTo(700);

    Files.delete(run.resolve("result.json"));
    JsonNode rebuilt = reported("run").findValue("result");

    assertThat(rebuilt.at("/total/completed").asLong()).isEqualTo(600);
    saved
        .at("/total/response_us")
        .properties()
        .forEach(
            field ->
                assertThat(rebuilt.at("/total/response_us").get(field.getKey()))
                    .isEqualTo(field.getValue()));
    assertThat(saved.at("/total/response_us/count").asLong()).isEqualTo(600);
    assertThat(rebuilt.at("/total/counters/hits")).isEqualTo(counted.get("cmd_get"));
    assertThat(rebuilt.get("nodes")).hasSize(2);
  }

  @Test
  void aCrashedRunIsReadToItsLastSecond() throws IOException {
    long seconds = Files.readAllLines(copy.resolve("crashed/intervals.jsonl")).size();
    JsonNode result = reported("crashed").findValue("result");

    assertThat(result.get("verdict").asText()).isEqualTo("aborted");
    assertThat(result.at("/total/completed").asLong())
        .isCloseTo(100 * seconds, withinPercentage(2));
    assertThat(column(copy.resolve("crashed"), "completed").count()).isEqualTo(seconds);
  }

  @Test
  void aCampaignASearchAndASweepAreReported() throws IOException {
    assertThat(reported("campaign").findValue("points").findValuesAsText("name"))
        .containsExactly("value_size=100", "value_size=4KB");
    assertThat(
            Run.command("report", copy.resolve("campaign"), "--junit", "-")
                .expectExit(0)
                .out()
                .split("<testsuite ", -1))
        .hasSize(1 + 4);
    assertThat(reported("search").findValue("rate").asDouble()).isEqualTo(200);
    assertThat(reported("sweep").findValue("settings").findValues("hit_ratio"))
        .extracting(JsonNode::asDouble)
        .containsExactly(40 / 50.0, 30 / 50.0);
  }

  @Test
  void eachCanBeABaseline() {
    for (String kind : List.of("run", "campaign", "search")) {
      assertThat(
              Run.command("compare", copy.resolve(kind), copy.resolve(kind), "--csv")
                  .expectExit(0)
                  .out())
          .contains("throughput", "same")
          .doesNotContain("worse", "better");
    }
    assertThat(
            Run.command(
                    "compare",
                    copy.resolve("search/trials/02"),
                    copy.resolve("search/trials/01"),
                    "--margin",
                    "none",
                    "--margin",
                    "throughput=10%")
                .expectExit(1)
                .out())
        .contains("200/s", "100/s", "WORSE");
  }

  @Test
  void aLaterFormatIsRefusedAsSuchWhateverElseHasChanged() throws IOException {
    String refusal =
        ": this is format 2, from a later version of Stampede. This version reads format 1. Upgrade it.\n";
    for (String name :
        List.of(
            "run/result.json",
            "campaign/campaign.json",
            "search/search.json",
            "sweep/sweep.json")) {
      Path file =
          Files.writeString(copy.resolve(name), "{\"name\": [], \"settings\": 1, \"format\": 2}");

      assertThat(Run.command("report", file.getParent()).expectExit(2).err())
          .isEqualTo(file + refusal);
      assertThat(Run.command("compare", file, file).expectExit(2).err()).isEqualTo(file + refusal);
    }
    Path plan = Files.writeString(copy.resolve("crashed/plan.yaml"), "fleets: []\nformat: 2\n");
    Path campaign =
        Files.writeString(copy.resolve("later.yaml"), "plan: {}\nformat: 2\ngrid: {}\n");

    assertThat(Run.command("run", plan).expectExit(2).err()).isEqualTo(plan + ":2" + refusal);
    assertThat(Run.command("report", plan.getParent()).expectExit(2).err())
        .isEqualTo(plan + ":2" + refusal);
    assertThat(Run.command("campaign", campaign).expectExit(2).err())
        .isEqualTo(campaign + ":2" + refusal);
  }

  private static Map<String, String> asWritten(Path plan) {
    return Outline.of(Yaml.parse(ManualPage.text(plan), plan.toString())).values();
  }

  private static Map<String, String> resolved(Path file) {
    Plan plan =
        Binder.bind(Plan.class, Yaml.parse(ManualPage.text(file), file.toString()), SECRETS);
    return Outline.of(Yaml.parse(YamlWriter.write(plan), "resolved")).values();
  }

  private JsonNode json(String name) throws IOException {
    return Json.MAPPER.readTree(copy.resolve(name).toFile());
  }

  /** The figures that a rebuilt report holds. */
  private JsonNode reported(String name) throws IOException {
    Run.command("report", copy.resolve(name)).expectExit(0);
    String html = Files.readString(copy.resolve(name).resolve("report.html"));
    return Json.MAPPER.readTree(html.split("<script id=\"data\"[^>]*>|</script>", -1)[1]);
  }

  private static LongStream column(Path run, String name) {
    List<List<String>> rows =
        Run.command("report", run, "--intervals", "-")
            .expectExit(0)
            .out()
            .lines()
            .map(row -> List.of(row.split(",", -1)))
            .toList();
    return rows.stream()
        .skip(1)
        .mapToLong(row -> Long.parseLong(row.get(rows.get(0).indexOf(name))));
  }

  /** Each value of a document by its path. */
  private static Map<String, JsonNode> leaves(JsonNode node) {
    Map<String, JsonNode> leaves = new HashMap<>();
    if (node.isValueNode()) {
      leaves.put("", node);
    }
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      leaves(field.getValue())
          .forEach((path, leaf) -> leaves.put("/" + field.getKey() + path, leaf));
    }
    for (int i = 0; node.isArray() && i < node.size(); i++) {
      String step = "/" + i;
      leaves(node.get(i)).forEach((path, leaf) -> leaves.put(step + path, leaf));
    }
    return leaves;
  }
}
