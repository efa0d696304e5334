package dev.stampede.promotion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.stampede.promotion.proxy.ProxyServer;
import dev.stampede.testing.CacheVisitor;
import dev.stampede.testing.RealNginx;
import dev.stampede.testing.RealTrafficServer;
import dev.stampede.testing.RemapRules;
import dev.stampede.testing.Spawned;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Debian's Traffic Server and our proxy, on one remap.config in front of one nginx. */
class TrafficServerTest {
  private static final int OBJECTS = 120;
  private static final List<String> METHODS =
      List.of(
          "GET", "GET", "GET", "GET", "GET", "GET", "HEAD", "HEAD", "RANGE", "RANGE", "OPTIONS");
  private static final Map<String, String> RULES =
      new TreeMap<>(
          Map.of(
              "hits", "--policy=lru --hits=3 --buckets=15 --stats-enable-with-id=exact_hits",
              "bytes",
                  "--policy=lru --hits=7 --buckets=25 --bytes=6000 --stats-enable-with-id=exact_bytes",
              "left",
                  "--policy=lru --hits=2 --buckets=12 --label=x --stats-enable-with-id=exact_shared",
              "right",
                  "--policy=lru --hits=2 --buckets=12 --label=x --stats-enable-with-id=exact_shared",
              "always", "--policy=chance --sample=0% --stats-enable-with-id=exact_chance",
              "sampled",
                  "--policy=lru --hits=999 --bytes=1000 --sample=50% --stats-enable-with-id=sampled",
              "quarter", "--policy=chance --sample=25% --stats-enable-with-id=quarter",
              "half", "--policy=lru --buckets=5000 --sample=50% --stats-enable-with-id=half"));

  @TempDir static Path directory;
  private static RealNginx origin;
  private static RealTrafficServer trafficServer;
  private static ProxyServer proxy;
  private static CacheVisitor theirs;
  private static CacheVisitor ours;
  private static CacheVisitor ourAdmin;
  private static Path remapFile;

  @BeforeAll
  static void start() throws IOException {
    for (int object = 0; object < OBJECTS; object++) {
      Files.write(directory.resolve("" + object), new byte[size(object)]);
    }
    origin =
        RealNginx.start(
            directory,
            "",
            "location ~ /([0-9]+)$ { alias "
                + directory
                + "/$1; add_header Cache-Control max-age=3600; }");
    StringBuilder remap = new StringBuilder();
    RULES.forEach(
        (name, options) ->
            remap.append(
                RemapRules.promoting("/" + name + "/", origin.url("/" + name + "/"), options)));
    remapFile = Files.writeString(directory.resolve("remap.config"), remap);
    trafficServer = RealTrafficServer.start(directory, remap.toString());
    proxy = PromotionFixture.proxy(remap.toString(), 64 << 20);
    theirs = new CacheVisitor(trafficServer.port());
    ours = new CacheVisitor(proxy.address().port());
    ourAdmin = new CacheVisitor(proxy.serveAdmin(PromotionFixture.ANY_PORT).port());
  }

  @AfterAll
  static void stop() throws Exception {
    for (AutoCloseable server : new AutoCloseable[] {proxy, trafficServer, origin}) {
      if (server != null) {
        server.close();
      }
    }
  }

  @Test
  void aRandomTraceGetsTheSameDecisionsAndStatistics() throws IOException {
    SplittableRandom random = new SplittableRandom(20);
    List<String> rules = List.of("hits", "bytes", "left", "right", "always");
    List<String> log = new ArrayList<>(List.of("method,path,status,size"));
    for (int i = 0; i < 2_000; i++) {
      int object = (int) (OBJECTS * Math.pow(random.nextDouble(), 2.5));
      String method = METHODS.get(random.nextInt(METHODS.size()));
      String path = "/" + rules.get(random.nextInt(rules.size())) + "/" + object;
      boolean hit = ours.hits(method, path);

      assertThat(theirs.hits(method, path)).as("request %d, %s %s", i, method, path).isEqualTo(hit);
      log.add(
          method.equals("RANGE")
              ? "GET," + path + ",206,100"
              : method + "," + path + ",200," + size(object));
    }

    Map<String, Long> expected = only("exact_", ourAdmin.pluginStatistics("/stats"));
    assertThat(expected).hasSize(27);
    assertThat(expected.get("plugin.cache_promote.exact_hits.lru_vacated")).isPositive();
    await()
        .atMost(Spawned.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(only("exact_", theirs.pluginStatistics("/_stats"))).isEqualTo(expected));
    Path trace = Files.write(directory.resolve("trace.csv"), log);
    assertThat(only("exact_", PromotionFixture.simulatedStatistics(trace, remapFile)))
        .isEqualTo(expected);
  }

  @Test
  void fractionalSamplingAgreesStatistically() throws IOException {
    int requests = 1_000;
    for (int i = 0; i < requests; i++) {
      for (CacheVisitor cache : List.of(ours, theirs)) {
        cache.hits("GET", "/quarter/0?" + i);
        cache.hits("GET", "/half/0?" + i);
      }
    }
    await()
        .atMost(Spawned.PATIENCE)
        .until(
            () ->
                theirs.pluginStatistics("/_stats").get("plugin.cache_promote.half.total_requests")
                    == requests);

    // Traffic Server's generator cannot be seeded, so the bounds are five standard deviations.
    for (Map<String, Long> statistics :
        List.of(ourAdmin.pluginStatistics("/stats"), theirs.pluginStatistics("/_stats"))) {
      assertThat(statistics.get("plugin.cache_promote.quarter.promoted"))
          .isCloseTo(250, within(69L));
      assertThat(statistics.get("plugin.cache_promote.half.lru_miss")).isCloseTo(500, within(80L));
    }
  }

  @Test
  void missesOutsideTheSampleAddNoBytes() throws IOException {
    int urls = 30;
    for (CacheVisitor cache : List.of(ours, theirs)) {
      for (int url = 0; url < urls; url++) {
        for (int tries = 0; !cache.hits("GET", "/sampled/0?" + url); tries++) {
          assertThat(tries).isLessThan(100);
        }
      }
    }

    // Three sampled misses of 500 bytes pass 1,000, and the fourth promotes: one new entry and
    // three that find it, whichever requests the sample took.
    Map<String, Long> expected =
        Map.of(
            "plugin.cache_promote.sampled.promoted",
            (long) urls,
            "plugin.cache_promote.sampled.lru_hit",
            3L * urls);
    await()
        .atMost(Spawned.PATIENCE)
        .untilAsserted(
            () -> assertThat(theirs.pluginStatistics("/_stats")).containsAllEntriesOf(expected));
    assertThat(ourAdmin.pluginStatistics("/stats")).containsAllEntriesOf(expected);
  }

  private static int size(int object) {
    return 500 + object * 977 % 4_000;
  }

  private static Map<String, Long> only(String idPrefix, Map<String, Long> statistics) {
    statistics.keySet().removeIf(name -> !name.startsWith("plugin.cache_promote." + idPrefix));
    return statistics;
  }
}
