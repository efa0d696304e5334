package dev.stampede.cli.promotion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.cli.fixture.Run;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.promotion.proxy.ProxyServer;
import dev.stampede.promotion.simulation.SweepReport;
import dev.stampede.testing.CacheVisitor;
import dev.stampede.testing.RemapRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
  @TempDir Path directory;
  private List<String> paths;
  private Path trace;

  @BeforeEach
  void writeALongTailedTrace() throws IOException {
    paths =
        new SplittableRandom(4)
            .doubles(3_000)
            .mapToInt(u -> (int) Math.pow(20_000, u))
            .mapToObj(id -> "/bytes/" + (200 + id * 131 % 5_000) + "/" + id)
            .toList();
    trace =
        Files.write(
            directory.resolve("trace"),
            paths.stream().map(path -> "0 " + path + " " + path.split("/", -1)[2]).toList());
  }

  @Test
  void aRuleWithAStatsIdHasItsStatisticsUnderTrafficServersNames() throws IOException {
    Path remap =
        Files.writeString(
            directory.resolve("remap.config"),
            RemapRules.promoting(
                "/bytes/", "http://o.test/", "--policy=lru --stats-enable-with-id=t"));

    assertThat(Promoting.simulate("--trace", trace, "--remap", remap).settings().get(1).stats())
        .containsEntry("plugin.cache_promote.t.total_requests", (long) paths.size());
  }

  private Run run(Object... flags) {
    return Run.command(
        Stream.concat(Stream.of("simulate", "--trace", trace), Stream.of(flags)).toArray());
  }

  @Test
  void theRecommendedLineGivesOurProxyThePredictedFigures() throws IOException {
    SweepReport report = Promoting.simulate("--trace", trace, "--cache-size", "20KB");
    SweepReport.Setting chosen =
        report.settings().stream()
            .filter(SweepReport.Setting::recommended)
            .findFirst()
            .orElseThrow();
    assertThat(chosen.bytesWritten()).isLessThan(report.settings().get(0).bytesWritten() / 2);
    assertThat(chosen.evictions()).isPositive();

    try (Origin origin = Origin.start(Promoting.ANY_PORT)) {
      String line =
          report
              .recommendations()
              .get(0)
              .remap()
              .replace("http://cdn.example.com", "")
              .replace("origin.example.com", origin.address().toString());
      try (ProxyServer proxy = Promoting.proxy(line, 20 << 10)) {
        for (String path : paths) {
          new CacheVisitor(proxy.address().port()).hits("GET", path);
        }

        assertThat(1 - (double) origin.answered() / paths.size())
            .isCloseTo(chosen.hitRatio(), within(1e-9));
        assertThat(proxy.statistics())
            .containsEntry("proxy.bytes_written", chosen.bytesWritten())
            .containsEntry("proxy.evictions", chosen.evictions());
      }
    }
  }

  @Test
  void listsMultiplyAndEachCacheHasItsBaseline() throws IOException {
    SweepReport report =
        Promoting.simulate(
            "--trace",
            trace,
            "--policy=lru,chance",
            "--hits=2,3",
            "--sample=50%",
            "--cache-size=1MB,2MB",
            "--eviction=lru,fifo");

    assertThat(report.settings().subList(0, 4))
        .extracting(SweepReport.Setting::name)
        .containsExactly(
            "admit everything",
            "lru hits=2 buckets=1000 sample=50%",
            "lru hits=3 buckets=1000 sample=50%",
            "chance sample=50%");
    assertThat(report.settings())
        .hasSize(16)
        .filteredOn(SweepReport.Setting::recommended)
        .hasSize(4);
  }

  @Test
  void aCacheThatNeverFillsMissesEachObjectOnce() {
    long objects = paths.stream().distinct().count();

    List<String> rows = run("--hits=2", "--csv").expectExit(0).out().lines().toList();

    List<String> header = List.of(rows.get(0).split(",", -1));
    List<String> baseline = List.of(rows.get(1).split(",", -1));
    assertThat(rows).hasSize(3).allMatch(row -> row.split(",", -1).length == header.size());
    assertThat(baseline.get(header.indexOf("objects_written"))).isEqualTo("" + objects);
    assertThat(Double.parseDouble(baseline.get(header.indexOf("hit_ratio"))))
        .isCloseTo(1 - objects / 3_000.0, within(1e-9));
  }

  @Test
  void theTableEndsInALineToPasteAndWarningsGoToStandardError() throws IOException {
    Files.writeString(trace, "torn li\n", StandardOpenOption.APPEND);

    Run run =
        run(
                "--hits=2",
                "--buckets=3",
                "--stats-enable-with-id=t",
                "--internal-enabled",
                "--max-loss=100%")
            .expectExit(0);

    assertThat(run.out())
        .contains("3,000 requests", "1 line skipped", "admit everything", "lru_vacated")
        .endsWith(
            "@pparam=--hits=2 @pparam=--buckets=10 @pparam=--internal-enabled @pparam=--stats-enable-with-id=t\n");
    assertThat(run.err()).contains("--buckets=3 is raised", "trace:3001: ");
  }

  @Test
  void severalRulesGetOneLabelAndUnmappedRequestsAreLeftOut() throws IOException {
    Path remap =
        Files.writeString(
            directory.resolve("remap.config"),
            "map http://a.test/bytes/1 http://o.test/1\nmap /bytes/2 http://o.test/2\n");

    SweepReport report =
        Promoting.simulate("--trace", trace, "--remap", remap, "--hits=2", "--max-loss=100%");

    assertThat(report.input().unmapped())
        .isEqualTo(paths.stream().filter(path -> !path.matches("/bytes/[12].*")).count());
    assertThat(report.recommendations().get(0).remap().lines())
        .hasSize(2)
        .allMatch(line -> line.endsWith("--label=shared"));
  }

  @ParameterizedTest
  @CsvSource({
    "--hits=three, --hits=three is not a whole number",
    "--policy=lfu, unknown policy",
    "--cache-size=big, --cache-size: ",
    "--eviction=mru, --eviction: ",
    "--max-loss=1, percent sign",
    "--warmup-requests=3000, no requests are left",
    "--trace=missing.log, missing.log: cannot read the file"
  })
  void badInputIsRefusedByName(String flag, String message) {
    Run run = run(flag).expectExit(2);

    assertThat(run.err()).contains(message);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void readsARealCdnTrace() throws IOException {
    String samples = System.getenv("STAMPEDE_SAMPLES");
    Assumptions.assumeTrue(samples != null, "STAMPEDE_SAMPLES is not set");

    SweepReport report =
        Promoting.simulate("--trace", Path.of(samples, "traces/cdn-requests.trace.xz"), "--hits=2");

    assertThat(report.input().requests()).isEqualTo(66_987);
    assertThat(report.input().skippedLines()).isZero();
  }
}
