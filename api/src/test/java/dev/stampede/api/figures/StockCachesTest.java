package dev.stampede.api.figures;

import static dev.stampede.api.figures.LocalRun.part;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.results.Figures;
import dev.stampede.results.RunResult;
import dev.stampede.results.Verdict;
import dev.stampede.testing.CountingOrigin;
import dev.stampede.testing.RealCache;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds hit ratios to the origin's own count. The caches have their stock settings, and nginx and
 * Traffic Server also run with the header that the note asks for.
 */
class StockCachesTest {
  private static final List<String> MARKING =
      List.of("varnish", "squid", "ats_via", "nginx_status");
  private static final Map<String, RealCache> caches = new LinkedHashMap<>();
  @TempDir private static Path directory;
  private static CountingOrigin origin;

  private final List<String> workloads = new ArrayList<>();
  private final List<String> mustBeKnown = new ArrayList<>();

  @BeforeAll
  static void start() throws IOException {
    origin = new CountingOrigin();
    caches.put("varnish", RealCache.varnish(directory, origin.port()));
    caches.put("squid", RealCache.squid(directory, origin.port(), ""));
    caches.put("haproxy", RealCache.haproxy(directory, origin.port()));
    caches.put("nginx", RealCache.nginx(directory, origin.port()));
    caches.put(
        "nginx_status",
        RealCache.nginx(
            directory, origin.port(), "add_header X-Cache-Status $upstream_cache_status;"));
    caches.put("ats", RealCache.trafficServer(directory, origin.port()));
    caches.put(
        "ats_via",
        RealCache.trafficServer(directory, origin.port(), "http.insert_response_via_str INT 2"));
    // Of every four requests, one is for an object that is not asked for again.
    Files.write(
        directory.resolve("trace.txt"),
        IntStream.range(0, 4_000).mapToObj(i -> "/" + (i % 4 == 3 ? i : i % 2)).toList());
  }

  @AfterAll
  static void stop() throws IOException {
    caches.values().forEach(RealCache::close);
    origin.close();
  }

  @Test
  void oneCacheHasTheOriginsRatioOrANote() throws IOException {
    for (String cache : caches.keySet()) {
      for (String kind : List.of("long", "short", "slow", "slow-no-store")) {
        boolean known =
            MARKING.contains(cache) || (cache.equals("haproxy") && !kind.endsWith("no-store"));
        add(cache + "-" + kind, cache, kind, known);
      }
    }
    MARKING.forEach(cache -> add(cache + "-validated", cache, "validated", true));

    RunResult result = runAndCompare("2500ms");

    Figures graced = part(result.workloads(), "varnish-short-http");
    assertThat(graced.counter("misses")).isOne();
    assertThat(graced.counter("served_stale"))
        .isGreaterThanOrEqualTo(origin.requests("varnish-short-http") - 1);
    for (String name : List.of("squid-validated-http", "ats_via-validated-http")) {
      assertThat(part(result.workloads(), name).counter("revalidated"))
          .as(name)
          .isEqualTo(origin.notModified(name));
    }
    for (String cache : MARKING) {
      String name = cache + "-slow-replay";
      assertThat(part(result.operations(), name + ".miss").serviceUs().p50())
          .isGreaterThan(399_000);
      assertThat(part(result.operations(), name + ".miss").completed())
          .isEqualTo(origin.requests(name));
    }
    assertThat(result.notes())
        .anyMatch(note -> note.matches("ats-long-http: .*insert_response_via_str.*"))
        .anyMatch(note -> note.matches("nginx-long-http: .*add_header X-Cache-Status.*"));
  }

  @Test
  void squidsRevalidationsAreToldFromHitsOnlyByTheHeaderThatTheNoteAsksFor() throws IOException {
    try (RealCache telling =
        RealCache.squid(
            directory,
            origin.port(),
"""
acl local hier_code HIER_NONE
acl stored rep_header X-Cache ^HIT
reply_header_add X-Cache-Status HIT local stored
reply_header_add X-Cache-Status REVALIDATED !local stored
""")) {
      caches.put("telling", telling);
      add("squid-expiring", "squid", "short-validated", false);
      add("telling-expiring", "telling", "short-validated", true);
      caches.remove("telling");

      RunResult result = runAndCompare("2500ms");

      assertThat(result.notes())
          .anyMatch(note -> note.matches("squid-expiring-http: .*X-Cache-Status.*"));
      assertThat(part(result.workloads(), "telling-expiring-http").counter("revalidated"))
          .isPositive()
          .isEqualTo(origin.notModified("telling-expiring-http"));
    }
  }

  @Test
  void anEdgeThatReplaysItsParentsMissIsNotTakenForIt() throws IOException {
    for (String edge : caches.keySet()) {
      for (String parent : List.of("varnish", "squid", "haproxy", "ats_via", "nginx_status")) {
        // Nothing in a reply shows which of two nginx wrote its one mark.
        if (!edge.equals(parent) && !(edge.equals("nginx") && parent.equals("nginx_status"))) {
          String name = edge + "-" + parent;
          String path = caches.get(parent).port() + "/behind-NAME/long";
          add(name, edge, path, MARKING.contains(edge));
        }
      }
    }

    runAndCompare("1500ms");
  }

  @Test
  void anEdgesMissIsAMissWhenItsParentHits() throws IOException {
    for (String edge : MARKING) {
      for (String parent : caches.keySet()) {
        if (!edge.equals(parent)) {
          // All workloads ask a parent for the same objects, so it has most of them.
          add(edge + "-warm-" + parent, edge, caches.get(parent).port() + "/warm/long", true);
        }
      }
    }

    runAndCompare("1s");
  }

  private void add(String name, String cache, String path, boolean known) {
    for (String section : List.of("http", "replay")) {
      String workload = name + "-" + section;
      workloads.add(
          "{name: %s, rate: 15/s, arrival: even, concurrency: %d, %s: {url: 'http://%s/%s/%s/%s'%s}}"
              .formatted(
                  workload,
                  path.startsWith("slow") ? 8 : 1,
                  section,
                  caches.get(cache).address(),
                  workload,
                  path.replace("NAME", workload),
                  section,
                  section.equals("replay") ? ", file: trace.txt" : ""));
      if (known) {
        mustBeKnown.add(workload);
      }
    }
  }

  private RunResult runAndCompare(String duration) throws IOException {
    String plan =
        workloads.stream()
            .collect(
                joining(
                    ",\n  ",
                    "threads: 2\ndrain: 60s\nworkloads: [",
                    "]\nphases: [{duration: " + duration + "}]"));
    RunResult result = LocalRun.of(directory, plan).expect(Verdict.PASSED).result();
    SoftAssertions softly = new SoftAssertions();
    for (RunResult.Part workload : result.workloads()) {
      String name = workload.name();
      Figures figures = workload.figures();
      double completed = figures.completed();
      // Where HAProxy passes on a parent's hit, that is the nearest mark, and the origin is spared.
      boolean parentMarks = name.matches("haproxy-(" + String.join("|", MARKING) + ")-.*");
      double fetched = origin.requests(parentMarks ? "behind-" + name : name);
      // The origin also counts the refresh that a stale hit may start.
      Offset<Double> point = within(0.01 + figures.counter("served_stale") / completed);
      if (figures.hitRatio() == null && !mustBeKnown.contains(name)) {
        softly.assertThat(figures.byteHitRatio()).as(name).isNull();
        softly
            .assertThat(result.notes().stream().filter(note -> note.startsWith(name + ": ")))
            .as(name)
            .anyMatch(note -> note.contains("hit ratio is unknown"));
      } else {
        softly
            .assertThat(figures.hitRatio())
            .as("%s, with %s", name, figures.counters())
            .isCloseTo(1 - fetched / completed, point);
        softly
            .assertThat(figures.byteHitRatio())
            .as("%s, by bytes", name)
            .isCloseTo(1 - (fetched - origin.notModified(name)) / completed, point);
      }
    }
    softly.assertAll();
    assertThat(result.workloads()).hasSameSizeAs(workloads);
    return result;
  }
}
