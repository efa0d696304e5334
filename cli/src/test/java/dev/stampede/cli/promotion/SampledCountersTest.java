package dev.stampede.cli.promotion;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.stampede.cli.fixture.Run;
import dev.stampede.polygraph.PolygraphProtocol;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.results.RunResult;
import dev.stampede.results.StopReason;
import dev.stampede.results.store.SavedRun;
import dev.stampede.testing.Installed;
import dev.stampede.testing.Ports;
import dev.stampede.testing.RealMemcached;
import dev.stampede.testing.RealTwemproxy;
import dev.stampede.testing.Spawned;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real servers' counters, sampled while the load runs, in results, charts and campaigns. */
class SampledCountersTest {
  private static final int REQUESTS = 250;

  @TempDir Path directory;

  private Run load(String command, String target, Object... more) {
    Stream<Object> usual =
        Stream.of(
            command,
            target,
            "--rate",
            "100/s",
            "--arrival",
            "even",
            "--requests",
            REQUESTS,
            "--connections",
            1,
            "--jit-warmup",
            0);
    return Run.load(directory, Stream.concat(usual, Stream.of(more)).toArray());
  }

  private static long change(Run run, String source, String counter) {
    JsonNode change = run.json().at("/phases/0/target_counters/" + source + "/change").get(counter);
    return Objects.requireNonNull(change, counter).asLong();
  }

  private Spawned haproxy(int port, int exporter) throws IOException {
    String configuration =
        """
        defaults
          mode http
          timeout client 60s
        frontend web
          bind 127.0.0.1:%d
          http-request return status 200
        frontend exporter
          bind 127.0.0.1:%d
          http-request use-service prometheus-exporter
        """
            .formatted(port, exporter);
    Spawned server =
        Spawned.program(
            directory,
            Installed.program("haproxy"),
            "-f",
            Files.writeString(directory.resolve("haproxy.cfg"), configuration));
    Ports.awaitListening(server, exporter);
    return server;
  }

  @Test
  void haproxysExporterIsChartedAndItsOwnRequestsAreTakenOut() throws IOException {
    int port = Ports.free();
    int exporter = Ports.free();
    try (Spawned unused = haproxy(port, exporter)) {
      String requests = "change(ha.haproxy_frontend_http_requests_total";
      Run run =
          load(
                  "http",
                  "127.0.0.1:" + port,
                  "--target-counters",
                  "ha=http://127.0.0.1:" + exporter + "/metrics",
                  "--threshold",
                  requests + "{proxy=\"web\"}) = " + REQUESTS,
                  "--threshold",
                  requests + ") = " + (REQUESTS + 1),
                  "--threshold",
                  requests + "s) = 0")
              .expectExit(1);

      assertThat(run.result().thresholds())
          .extracting(RunResult.ThresholdResult::passed)
          .containsExactly(true, true, false);
      assertThat(run.out())
          .contains("no such counter (it has haproxy_frontend_http_requests_total)");
      assertThat(SavedRun.open(run.directory()).report(StopReason.INTERRUPTED).charts().overTime())
          .containsKey("target_counter:ha\nhaproxy_frontend_http_requests_total{proxy=\"web\"}");
    }
  }

  @Test
  void twemproxyAndTheMemcachedBehindItCountEveryRequestAndNoSample() throws IOException {
    try (RealMemcached server = RealMemcached.start(directory);
        RealTwemproxy proxy = RealTwemproxy.start(directory, server.address() + ":1 one")) {
      Run run =
          load(
                  "memcached",
                  proxy.address(),
                  "--target-counters",
                  "proxy=socket:" + proxy.statistics(),
                  "--target-counters",
                  "memcached:" + server.address())
              .expectExit(0);

      assertThat(change(run, "proxy", "pool.one.requests")).isEqualTo(REQUESTS);
      assertThat(change(run, "target2", "bytes_read"))
          .isEqualTo(change(run, "proxy", "pool.one.request_bytes") + "stats\r\n".length());
      assertThat(change(run, "target2", "total_connections")).isEqualTo(2);
    }
  }

  @Test
  void aCampaignTabulatesACommandsFiguresAndTheRobotsCounters() throws IOException {
    try (Origin origin = Origin.start(Promoting.ANY_PORT)) {
      Path campaign =
          Files.writeString(
              directory.resolve("campaign.yaml"),
              """
              repeats: 1
              plan:
                jit_warmup: 0
                max_lag: 30s
                workloads: [{concurrency: 1, polygraph: {origins: ['%s']}}]
                phases: [{requests: 5}]
                target_counters: [{name: c, command: "printf '# TYPE size gauge\\\\nsize 2.5\\\\nhits 7'"}]
                thresholds: [end(c.size) < 3, %s]
              """
                  .formatted(
                      origin.address(),
                      new PolygraphProtocol()
                          .counters().stream()
                              .map(name -> name + " >= 0")
                              .collect(Collectors.joining(", "))));
      Path out = directory.resolve("out");

      Run run = Run.command("campaign", campaign, "--out", out).expectExit(0);

      assertThat(run.out()).containsPattern("change\\(c.hits\\) +end\\(c.size\\)\n.* 0 +2.5");
      List<String> rows = Files.readAllLines(out.resolve("runs.csv"));
      assertThat(rows.get(0).split(","))
          .containsAll(new PolygraphProtocol().counters())
          .endsWith("change(c.hits)", "end(c.size)");
      assertThat(rows.get(1)).endsWith(",2.5");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--threshold | change(other.hits) > 0 | must begin with the name of a source and a dot: target.",
        "--threshold | end(target.hits){status=200} > 0 | Narrow it only to a phase",
        "--threshold | end(target.hits{a=b}) > 0 | is not a list of labels",
        "--threshold | change(target.misses) > 0 | leaves out misses",
        "--target-counters | 127.0.0.1:1 | is not a source of counters",
        "--target-counters-every | 500ms | whole seconds"
      })
  void badInputIsRefusedAndRunsNoCommand(String flag, String value, String cause) {
    Path trace = directory.resolve("ran");

    Run run =
        load(
                "http",
                "127.0.0.1:1",
                "--target-counters",
                "command:touch " + trace,
                "--target-counters-only",
                "hits",
                flag,
                value)
            .expectExit(2);

    assertThat(run.err()).contains(cause);
    assertThat(trace).doesNotExist();
  }
}
