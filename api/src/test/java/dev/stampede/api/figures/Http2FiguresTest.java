package dev.stampede.api.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.stampede.polygraph.origin.Origin;
import dev.stampede.results.Figures;
import dev.stampede.results.Verdict;
import dev.stampede.testing.RealNginx;
import dev.stampede.testing.Spawned;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds HTTP/2's figures to the counts of real servers, and of the origin behind them. */
class Http2FiguresTest {
  private static final int LARGE = 50 << 20;

  private final Origin origin = Origin.start(new Endpoint("127.0.0.1", 0));
  @TempDir private Path directory;

  @AfterEach
  void stop() {
    origin.close();
  }

  @ParameterizedTest
  @CsvSource({"nginx, 4", "traffic_server, 1", "varnish, 0", "haproxy, 0"})
  void aCacheCountsWhatCompletedAndItsOriginTheMisses(String name, int goAways) throws IOException {
    int port = origin.address().port();
    try (Http2Server cache =
        switch (name) {
          case "nginx" -> Http2Server.nginx(directory, port);
          case "varnish" -> Http2Server.varnish(directory, port);
          case "haproxy" -> Http2Server.haproxy(directory, port);
          default -> Http2Server.trafficServer(directory, port);
        }) {
      Figures first = http(cache.url() + "/bytes/100", 1, 5, "");
      assertThat(first.counter("hits")).isEqualTo(4);
      assertThat(origin.answered()).isOne();

      Figures many = http(cache.url() + "/bytes/100", 100, 450, ", headers: {X-Number: '{n}'}");
      // HAProxy marks a hit only with Age, which proves nothing to a run that has seen no miss.
      assertThat(many.counter("hits")).isIn(450L, name.equals("haproxy") ? 0L : 450L);
      assertThat(many.counter("goaways")).isGreaterThanOrEqualTo(goAways);

      Figures large = http(cache.url() + "/bytes/" + LARGE, 1, 1, "");
      assertThat(large.counter("bytes_read")).isBetween((long) LARGE, LARGE + LARGE / 100L);
      awaitCount(cache, 456);
    }
  }

  @Test
  void nghttpdCountsPaddedRepliesWithTrailersAndUploadsThroughASmallWindow() throws IOException {
    Files.writeString(directory.resolve("page"), "hello");
    Files.write(directory.resolve("body"), new byte[300_000]);
    try (Http2Server server = Http2Server.nghttpd(directory)) {
      // Its limit is 100 streams.
      Figures many = http(server.url() + "/page", 150, 300, "");
      Figures uploads =
          http(
              server.url() + "/page",
              4,
              8,
              ", method: POST, body: {file: body}, headers: {X-Long: " + "\\".repeat(20_000) + "}");

      assertThat(many.counter("stream_waits")).isPositive();
      assertThat(uploads.counter("bytes_written")).isGreaterThan(8 * 320_000);
      awaitCount(server, 308);
    }
  }

  @Test
  void robotsVerifyBodiesAndKnowHitsThroughGoAways() throws IOException {
    try (Http2Server cache = Http2Server.nginx(directory, origin.address().port())) {
      Figures total = robots("proxies: ['" + cache.url().substring("http://".length()) + "']");

      assertThat(total.counter("goaways")).isPositive();
      assertThat(total.counter("hits")).isPositive().isEqualTo(400 - origin.answered());
      awaitCount(cache, 400);
    }
  }

  @Test
  void theOriginServesRobotsThatUploadAndBreakOffOnOneConnection() {
    Figures total = robots("aborts: 10%, server: {aborts: 10%}, requests: {post: 20%, head: 10%}");

    assertThat(total.counter("connections_opened")).isLessThanOrEqualTo(1);
    assertThat(total.counter("misses")).isBetween(150L, 300L);
  }

  @Test
  void aServerOfHttp1IsNamedBeforeAnyLoad() throws IOException {
    try (RealNginx nginx = RealNginx.start(directory, "", "return 200;")) {
      LocalRun run =
          LocalRun.of(
              directory,
              "workloads: [{concurrency: 1, http: {url: '%s', http_version: 2}}]\nphases: [{requests: 1}]"
                  .formatted(nginx.url("/")));

      assertThat(run.expect(Verdict.ABORTED).result().reasons())
          .anyMatch(reason -> reason.contains("does not speak HTTP/2"));
      assertThat(run.total().scheduled()).isZero();
    }
  }

  private Figures http(String url, int streams, int requests, String more) {
    String tls = url.startsWith("https") ? ", tls: {verify: false}" : "";
    return run(
        "concurrency: 1, http: {url: '%s', http_version: 2, streams: %d%s}"
            .formatted(url, streams, tls + more),
        requests);
  }

  private Figures robots(String more) {
    return run(
        "concurrency: 20, polygraph: {origins: ['%s'], http_version: 2, streams: 20, hit_ratio: 50%%, connections: {pool: 1}, %s}"
            .formatted(origin.address(), more),
        400);
  }

  private Figures run(String workload, int requests) {
    String plan =
        "threads: 1\ndrain: 60s\nworkloads: [{timeout: 60s, %s}]\nphases: [{requests: %d}]"
            .formatted(workload, requests);
    Figures total = LocalRun.of(directory, plan).expect(Verdict.PASSED).total();
    assertThat(List.copyOf(total.errorsByKind().keySet())).as("%s", total.examples()).isEmpty();
    assertThat(total.completed()).isEqualTo(requests);
    return total;
  }

  private static void awaitCount(Http2Server server, long expected) {
    await()
        .atMost(Spawned.PATIENCE)
        .untilAsserted(() -> assertThat(server.requests().call()).isEqualTo(expected));
  }
}
