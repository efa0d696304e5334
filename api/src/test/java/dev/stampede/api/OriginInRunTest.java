package dev.stampede.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.stampede.testing.Installed;
import dev.stampede.testing.Ports;
import dev.stampede.testing.RealCache;
import dev.stampede.testing.RealNginx;
import dev.stampede.testing.Spawned;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the counts of a run's origin to those of the cache in front of it. */
class OriginInRunTest {
  @TempDir private Path directory;
  private final int port = Ports.free();
  private final OriginSpec origin =
      OriginSpec.at("127.0.0.1:" + port)
          .ttl(Duration.ofSeconds(1))
          .staleWhileRevalidate(Duration.ofMinutes(1));

  @Test
  void varnishsBackgroundRefreshesAreCountedOnAnotherNode() throws IOException {
    try (RealCache varnish = RealCache.varnish(directory, port);
        LoadGenerator generator = LoadGenerator.onLocalNodes(2)) {
      LoadStats total =
          run(generator, varnish.address(), origin.dedicated(true).delay(Duration.ofMillis(50)));

      Map<String, Long> counted = total.counters();
      await()
          .atMost(Spawned.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(
                          List.of(
                              counted.get("origin.requests"),
                              counted.get("origin.not_modified"),
                              counted.get("origin.bytes")))
                      .isEqualTo(
                          List.of(
                              varnishstat("MAIN.backend_req"),
                              varnishstat("MAIN.fetch_304"),
                              varnishstat("VBE.*.beresp_bodybytes"))));
      assertThat(counted.get("origin.requests")).isGreaterThan(counted.get("misses"));
    }
  }

  @Test
  void nginxsRevalidationsAreCounted() throws IOException {
    Path log = directory.resolve("upstream.log");
    try (RealNginx nginx =
            RealNginx.start(
                directory,
                "proxy_cache_path cache keys_zone=z:8m use_temp_path=off; log_format up $upstream_status;",
                "",
                "log_subrequest on; access_log "
                    + log
                    + " up; location / { proxy_pass http://127.0.0.1:"
                    + port
                    + "; proxy_cache z; proxy_cache_revalidate on; proxy_cache_background_update on; }");
        LoadGenerator generator = LoadGenerator.inProcess()) {
      Map<String, Long> counted = run(generator, "127.0.0.1:" + nginx.port(), origin).counters();

      await()
          .atMost(Spawned.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(Files.readAllLines(log).stream().filter(status -> !status.equals("-")))
                      .hasSize(counted.get("origin.requests").intValue())
                      .filteredOn("304"::equals)
                      .hasSize(counted.get("origin.not_modified").intValue()));
    }
  }

  @Test
  void eachPhaseHasItsOwnConditionsAndCountsAndThePortIsFreeForTheNextRun() {
    LoadPlan plan =
        plan(HttpWorkload.of("http://127.0.0.1:" + port + "/bytes/10000").concurrency(2), origin)
            .phase(
                PhaseSpec.ofRequests(7)
                    .name("failing")
                    .set("origin.errors", "100%")
                    .measured(false))
            .phase(PhaseSpec.ofRequests(3).name("slow").set("origin.delay", "100ms"))
            .phase(PhaseSpec.ofRequests(4).name("narrow").set("origin.bandwidth", "1Mbit/s"))
            .build();
    try (LoadGenerator generator = LoadGenerator.inProcess()) {
      for (int run = 0; run < 2; run++) {
        LoadResult result = generator.run(plan);

        assertThat(result.phases().get("failing").counters())
            .containsEntry("origin.errors", 7L)
            .containsEntry("status.503", 7L);
        assertThat(result.phases().get("slow").counters()).containsEntry("origin.requests", 3L);
        assertThat(result.phases().get("slow").serviceTime().orElseThrow().p50())
            .isGreaterThan(Duration.ofMillis(99));
        assertThat(result.phases().get("narrow").duration())
            .isGreaterThan(Duration.ofMillis(4 * 80 - 10));
        assertThat(result.total().counters()).containsEntry("origin.bytes", 70_000L);
        assertThat(result.total().offload()).hasValue(0);
      }
    }
  }

  @Test
  void aCacheThatIgnoresVaryFailsTheRun() throws IOException {
    try (RealCache nginx = RealCache.nginx(directory, port, "proxy_ignore_headers Vary;");
        LoadGenerator generator = LoadGenerator.inProcess()) {
      LoadResult result =
          generator.run(
              LoadPlan.parse(
                  """
              origin: {listen: '127.0.0.1:%d', gzip: true}
              workloads: {concurrency: 1, cache: {url: 'http://%s', objects: 10, accept_gzip: 50%%}}
              phases: {requests: 100}
              max_lag: 30s
              """
                      .formatted(port, nginx.address())));

      assertThat(result.verdict()).isEqualTo(LoadVerdict.FAILED);
      assertThat(result.total().errorsByKind()).containsOnlyKeys("wrong_variant");
    }
  }

  @Test
  void robotsMissesAndTheOriginsRequestsAgreeInEveryTimedPhase() {
    WorkloadSpec<?> robots =
        PolygraphWorkload.of("127.0.0.1:" + port)
            .set("polygraph.headers.Accept-Encoding", "gzip")
            .concurrency(8);
    LoadPlan.Builder plan = plan(robots, origin.gzip(true)).set("drain", "1min");
    List.of("a", "b", "c")
        .forEach(name -> plan.phase(PhaseSpec.ofDuration(Duration.ofMillis(150)).name(name)));
    try (LoadGenerator generator = LoadGenerator.inProcess()) {
      LoadResult result = generator.run(plan.build());

      assertThat(result.total().errors()).isZero();
      assertThat(result.phases().values())
          .allSatisfy(
              phase ->
                  assertThat(phase.counters().getOrDefault("origin.requests", 0L))
                      .isEqualTo(phase.completed()));
    }
  }

  @Test
  void aBusyPortIsRefusedBeforeAnyTraffic() {
    try (BuiltInServer squatter = BuiltInServer.origin("127.0.0.1:" + port);
        LoadGenerator generator = LoadGenerator.inProcess()) {
      LoadPlan plan =
          plan(HttpWorkload.of(squatter.address()), origin).phase(PhaseSpec.ofRequests(1)).build();

      assertThatThrownBy(() -> generator.run(plan))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("the origin cannot listen on " + squatter.address());
      assertThat(squatter.counters()).containsEntry("requests", 0L);
    }
  }

  /**
   * Twenty objects, each of which changes every 4 s, so that some refreshes bring a new version.
   */
  private static LoadStats run(LoadGenerator generator, String cache, OriginSpec origin) {
    WorkloadSpec<?> robots =
        PolygraphWorkload.of(cache)
            .hitRatio(0.9)
            .set("polygraph.world.capacity", 20)
            .set("polygraph.contents", Map.of("size", "3KB", "life_cycle", Map.of("length", "4s")))
            .concurrency(8)
            .set("rate", "200/s");
    LoadResult result =
        generator.run(plan(robots, origin).phase(PhaseSpec.ofRequests(700)).build());
    assertThat(result.verdict()).as("%s", result.reasons()).isEqualTo(LoadVerdict.PASSED);
    assertThat(result.total().counters()).containsKeys("origin.not_modified", "stale_hits");
    return result.total();
  }

  private static LoadPlan.Builder plan(WorkloadSpec<?> workload, OriginSpec origin) {
    return LoadPlan.builder().maxLag(Duration.ofSeconds(30)).workload(workload).origin(origin);
  }

  private long varnishstat(String counter) throws IOException {
    try (Stream<Path> files = Files.list(directory);
        Spawned query =
            Spawned.program(
                directory,
                Installed.program("varnishstat"),
                "-1",
                "-f",
                counter,
                "-n",
                files
                    .filter(file -> file.getFileName().toString().startsWith("varnish"))
                    .findAny()
                    .orElseThrow())) {
      query.awaitSuccess();
      return Long.parseLong(query.out().split(" +", -1)[1]);
    }
  }
}
