package dev.stampede.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.stampede.cli.fixture.Run;
import dev.stampede.results.CampaignResult;
import dev.stampede.results.Json;
import dev.stampede.results.SearchResult;
import dev.stampede.results.Verdict;
import dev.stampede.stats.Estimate;
import dev.stampede.testing.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompareCommandTest {
  @TempDir Path directory;

  @Test
  void realCampaignsShowASlowerTargetAndTheirPlanDifferences() throws IOException {
    AtomicInteger delay = new AtomicInteger();
    ScriptedServer.Script delayed =
        ScriptedServer.eachRequest(
            socket -> {
              Thread.sleep(delay.get());
              ScriptedServer.write(socket, "HTTP/1.1 204 OK\r\n\r\n");
            });
    try (ScriptedServer server = new ScriptedServer(delayed)) {
      Path file =
          Files.writeString(
              directory.resolve("c.yaml"),
              "plan: {workloads: [{concurrency: 2, http: {url: '"
                  + server.url()
                  + "'}}], phases: [{requests: 6}]}");
      Path before = Run.load(directory, "campaign", file).expectExit(0).directory();
      delay.set(150);
      Path after =
          Run.load(directory, "campaign", file, "--set", "workloads.0.timeout=9s")
              .expectExit(0)
              .directory();

      assertThat(Run.command("compare", before, after).expectExit(1).out())
          .containsPattern("workloads.0.timeout +5s +9s")
          .containsPattern("p50 .* WORSE");
      assertThat(Run.command("compare", after, before).expectExit(0).out())
          .containsPattern("p50 .* better");
      assertThat(
              Run.command(
                      "compare",
                      before.resolve("runs/0001"),
                      after.resolve("runs/0001/result.json"))
                  .expectExit(1)
                  .out())
          .contains("cannot be told from noise", "9s");
    }
  }

  @Test
  void aChangeWithinTheSpreadOfTheRepeatsIsCalledNoise() throws IOException {
    Run run =
        Run.command("compare", saved("p50_us", 100.0, 200.0), saved("p50_us", 120.0, 260.0))
            .expectExit(0);

    assertThat(run.out()).containsPattern("p50 .*\\+26.7% +noise").contains("More repeats");
  }

  @ParameterizedTest
  @CsvSource({
    "p50_us, 100, 110, 10%, 0",
    "p50_us, 100, 111, 10%, 1",
    "p50_us, 100, 900, 1ms, 0",
    "p50_us, 100, 1200, 1ms, 1",
    "p50_us, 100, 900, p50=none, 0",
    "max_us, 100, 900, 5%, 0",
    "max_us, 100, 900, max=50%, 1",
    "throughput, 100, 94, 5%, 1",
    "throughput, 100, 200, 5%, 0",
    "throughput, 100, 50, throughput=60/s, 0",
    "error_ratio, 0, 0.002, 5%, 1",
    "error_ratio, 0, 0.002, errors=1%, 0",
    "hit_ratio, 0.5, 0.48, 5%, 1",
    "p50_us, 1, 1, 5, 2",
    "p50_us, 1, 1, p98=5%, 2",
    "p50_us, 1, 1, errors=1ms, 2"
  })
  void marginsDecideBetweenSingleRuns(String measure, double a, double b, String margin, int exit)
      throws IOException {
    Run.command("compare", saved(measure, a), saved(measure, b), "--margin", margin)
        .expectExit(exit);
  }

  @Test
  void noDataIsNeverAPass() throws IOException {
    Path invalid =
        saved(
            new CampaignResult.Point(
                "base", Map.of(), null, Verdict.INVALID, 0, Map.of(), Map.of()));

    assertThat(Run.command("compare", saved("p50_us", 1.0), invalid).expectExit(4).out())
        .contains("B has no figures for base, which was invalid.");
  }

  @Test
  void aJudgedMeasureThatIsMissingIsNeverAPass() throws IOException {
    Path with = saved("hit_ratio", 0.5);
    Path without = saved("p50_us", 1.0);

    assertThat(Run.command("compare", with, without).expectExit(3).out())
        .contains("B has no hit_ratio for base.");
    Run.command("compare", with, without, "--margin", "hit_ratio=none").expectExit(0);
    assertThat(
            Run.command("compare", without, without, "--margin", "hit_ratio=2%")
                .expectExit(3)
                .out())
        .contains("A and B have no hit_ratio for base.");
  }

  @Test
  void judgingNothingIsNeverAPass() throws IOException {
    Path both = saved("p50_us", 1.0);

    assertThat(Run.command("compare", both, both, "--margin", "none").expectExit(3).out())
        .contains("Nothing was judged for base.");
  }

  @Test
  void aSearchInWhichNoRateHeldIsNoBaselineAndIsWorseThanAnyOther() throws IOException {
    Path none = search(Verdict.FAILED, null);
    Path some = search(Verdict.PASSED, 100.0);

    assertThat(Run.command("compare", none, some).expectExit(3).out())
        .contains("A has no figures for s, which failed.");
    Run.command("compare", none, none).expectExit(3);
    Run.command("compare", some, none).expectExit(1);
  }

  @Test
  void pointsAreMatchedByTheirSettingsAndStayTextInCsv() throws IOException {
    Path a = saved(point("=1+1", 100), point("gone", 100));
    Path b = saved(point("new", 900), point("=1+1", 100));

    assertThat(Run.command("compare", a, b).expectExit(0).out())
        .contains("Only A has \"gone\".", "Only B has \"new\".");
    assertThat(Run.command("compare", a, b, "--csv").out())
        .endsWith("\n'=1+1,p50_us,100,,,1,100,,,1,0,,same\n");
    JsonNode row = Json.MAPPER.readTree(Run.command("compare", a, b, "--json").out()).at("/rows/0");
    assertThat(row.get("measure").asText()).isEqualTo("p50_us");
    assertThat(Run.command("compare", a, saved(point("x", 1), point("y", 1))).expectExit(2).err())
        .contains("no point in common");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{}",
        "{\"repeats\": 2}",
        "{\"confirmed\": true}",
        "{\"format\": 2}",
        "name: plan"
      })
  void aFileThatIsNoResultIsRefusedByName(String content) throws IOException {
    Path file = Files.writeString(directory.resolve("odd.json"), content);

    assertThat(Run.command("compare", file, file).expectExit(2).err()).startsWith(file.toString());
  }

  private static CampaignResult.Point point(String name, double median) {
    return new CampaignResult.Point(
        name,
        Map.of("kind", name),
        null,
        Verdict.PASSED,
        1,
        Map.of("p50_us", Estimate.of(List.of(median))),
        Map.of());
  }

  private Path search(Verdict verdict, Double rate) throws IOException {
    SearchResult result =
        new SearchResult(
            1, "s", verdict, List.of(), rate, rate != null, null, null, List.of(), List.of());
    return Files.writeString(
        Files.createTempFile(directory, "search", ".json"), Json.pretty(result));
  }

  /** A point with this measure, and a p99 that never moves. */
  private Path saved(String measure, Double... values) throws IOException {
    return saved(
        new CampaignResult.Point(
            "base",
            Map.of(),
            null,
            Verdict.PASSED,
            values.length,
            Map.of(measure, Estimate.of(List.of(values)), "p99_us", Estimate.of(List.of(5_000.0))),
            Map.of()));
  }

  private Path saved(CampaignResult.Point... points) throws IOException {
    CampaignResult result =
        new CampaignResult(
            1,
            "c",
            "id",
            Verdict.PASSED,
            List.of(),
            1,
            points.length,
            0.95,
            List.of(),
            List.of(points),
            List.of());
    return Files.writeString(
        Files.createTempFile(directory, "campaign", ".json"), Json.pretty(result));
  }
}
