package dev.stampede.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.stampede.cli.fixture.Run;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.promotion.proxy.ProxyServer;
import dev.stampede.promotion.proxy.ProxySettings;
import dev.stampede.promotion.remap.RemapReader;
import dev.stampede.results.Figures;
import dev.stampede.results.Json;
import dev.stampede.testing.Ports;
import dev.stampede.testing.RealCache;
import dev.stampede.testing.RealNginx;
import dev.stampede.testing.Spawned;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CacheCommandTest {
  private static final Endpoint ANY_PORT = new Endpoint("127.0.0.1", 0);

  private final int origin = Ports.free();

  @TempDir private Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"varnish", "nginx", "squid", "squid_reverse", "traffic_server"})
  void aStockCacheWithRoomHasItsOwnCountOfHitsWhichIsTheBest(String name) throws IOException {
    try (RealCache cache = start(name)) {
      Run run = run(cache.address(), "--objects 100 --size 2KB --requests 400 -c 1").expectExit(0);

      long hits = run.total().counter("hits");
      await().atMost(Spawned.PATIENCE).until(cache.hits(), own -> own == hits);
      assertThat(originRequests(run)).isEqualTo(400 - hits).isBetween(60L, 100L);
      assertThat(run.total().offeredHitRatio()).isEqualTo(run.total().hitRatio());
      assertThat(run.total().offeredByteHitRatio()).isEqualTo(run.total().byteHitRatio());
    }
  }

  @Test
  void nginxServesRangesFromItsCopies() throws IOException {
    try (RealCache cache = start("nginx")) {
      String flags = "--objects 3 --size 100KB --range-length 1KB --requests 40 -c 1";

      Figures total = run(cache.address(), flags).expectExit(0).total();

      assertThat(total.counter("hits")).isEqualTo(37);
      assertThat(total.counter("ranges_served")).isEqualTo(40);
    }
  }

  @Test
  void aSecondRunIsColdUnlessItNamesTheSameCatalogue() throws IOException {
    try (RealCache cache = RealCache.varnish(directory, origin)) {
      String flags = "--objects 10 --size 1KB --requests 300 -c 4 --threads 2";

      for (String id : new String[] {"", "", " --catalogue-id kept"}) {
        assertThat(run(cache.address(), flags + id).total().counter("misses")).isEqualTo(10);
      }
      Figures warm = run(cache.address(), flags + " --catalogue-id kept").total();

      assertThat(warm.hitRatio()).isOne();
      assertThat(warm.offeredHitRatio()).isOne();
    }
  }

  @Test
  void withNoCacheOnTwoNodesTheBestMissesEachObjectOnce() {
    Run run = run("127.0.0.1:" + origin, "--objects 20 --size 1KB --requests 1000 --nodes 2");

    assertThat(run.expectExit(0).result().nodes())
        .hasSize(2)
        .allMatch(n -> n.figures().completed() > 0);
    assertThat(run.total().hitRatio()).isZero();
    assertThat(run.total().counter("offered_misses")).isEqualTo(20);
  }

  @Test
  void anLruCacheIsWithinAPointOfTheSimulationOfItsPlan() throws IOException {
    String rule = "map / http://127.0.0.1:" + origin + "/";
    try (ProxyServer proxy =
        ProxyServer.start(
            ProxySettings.of(RemapReader.parse(rule, "remap", warning -> {}), 50_000),
            ANY_PORT,
            1)) {
      String flags = "--objects 500 --size 200B --one-hit 5% --requests 12000 -c 1 --print-plan";
      Path plan =
          Files.writeString(
              directory.resolve("plan.yaml"),
              Run.command(arguments(proxy.address().toString(), flags)).expectExit(0).out());

      Figures measured = Run.load(directory, "run", plan).expectExit(0).total();
      JsonNode simulated =
          Json.MAPPER.readTree(
              Run.command("simulate", plan, "--json", "--cache-size", "50000", "--hits", "2")
                  .expectExit(0)
                  .out());

      assertThat(measured.hitRatio())
          .isCloseTo(simulated.findValue("hit_ratio").asDouble(), within(0.01))
          .isLessThan(measured.offeredHitRatio() - 0.1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "return 200 welcome;,                 status 200, passes on the headers",
    "return 403;,                         status 403, access rules",
    "proxy_pass http://127.0.0.1:CLOSED;, status 502, marked that backend as down",
    "proxy_pass http://OTHER;,            another Stampede origin, backend is 127.0.0.1:",
  })
  void theProbeStopsARunWhoseCacheDoesNotReachTheOrigin(String rule, String found, String advice)
      throws IOException {
    try (Origin other = Origin.start(ANY_PORT);
        RealNginx nginx =
            nginx(
                rule.replace("CLOSED", "" + Ports.free())
                    .replace("OTHER", other.address().toString()))) {
      Run run = run("127.0.0.1:" + nginx.port(), "--rate 100/s").expectExit(3);

      assertThat(run.result().reasons().get(0))
          .contains("does not reach the origin", found, advice);
      assertThat(run.total().completed() + run.total().errors()).isZero();
    }
  }

  @Test
  void aCacheThatAltersBodiesFailsTheRun() throws IOException {
    try (RealNginx nginx =
        nginx("proxy_pass http://127.0.0.1:" + origin + "; sub_filter_types *; sub_filter a b;")) {
      Run run = run("127.0.0.1:" + nginx.port(), "--size 2KB --requests 20").expectExit(1);

      assertThat(run.total().counter("wrong_bodies")).isEqualTo(20);
    }
  }

  @Test
  void withoutWarmupItProbesAndWarmsUntilTheHitRatioIsLevel() {
    Run run = Run.command("cache", "127.0.0.1:1", "--origin", "127.0.0.1:2", "--print-plan");

    assertThat(run.expectExit(0).out())
        .containsSubsequence("probe", "warmup", "5min", "hit_ratio level", "main", "10s");
  }

  @ParameterizedTest
  @CsvSource({
    "--zipf-exponent 9,        --zipf-exponent",
    "--preset audio,           --preset",
    "--churn-objects 5,        --churn-objects",
    "-H X-Xact:1,              X-Xact cannot be set",
    "--gzip -H Range:bytes=0-, cannot be verified",
  })
  void badFlagsAreRefusedByName(String flags, String message) {
    assertThat(run("127.0.0.1:1", flags).expectExit(2).err()).contains(message);
  }

  private static long originRequests(Run run) {
    return run.total().counter("origin.requests");
  }

  private RealNginx nginx(String directives) throws IOException {
    return RealNginx.start(directory, "", "", "location / { " + directives + " }");
  }

  private RealCache start(String name) throws IOException {
    return switch (name) {
      case "varnish" -> RealCache.varnish(directory, origin);
      case "nginx" -> RealCache.nginx(directory, origin);
      case "squid" -> RealCache.squid(directory);
      case "squid_reverse" -> RealCache.squid(directory, origin, "");
      default -> RealCache.trafficServer(directory, origin);
    };
  }

  private Run run(String cache, String flags) {
    return Run.load(directory, arguments(cache, flags));
  }

  private Object[] arguments(String cache, String flags) {
    return Stream.concat(
            Stream.of("cache", cache, "--origin", "127.0.0.1:" + origin, "--warmup", "0"),
            Stream.of(flags.split(" ")))
        .toArray();
  }
}
