package dev.stampede.promotion;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.promotion.policy.Eviction;
import dev.stampede.promotion.proxy.ProxyServer;
import dev.stampede.promotion.remap.Remap;
import dev.stampede.promotion.remap.RemapReader;
import dev.stampede.promotion.simulation.Admission;
import dev.stampede.promotion.simulation.CacheShape;
import dev.stampede.promotion.simulation.RequestEffect;
import dev.stampede.promotion.simulation.Routing;
import dev.stampede.promotion.simulation.SimulatedRequests;
import dev.stampede.promotion.simulation.Sweep;
import dev.stampede.testing.CacheVisitor;
import dev.stampede.testing.RemapRules;
import dev.stampede.trace.RequestUrl;
import dev.stampede.units.Size;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each recording holds what Traffic Server 9.2 did with 300 requests, and its statistics after. */
class RecordingsTest {
  record Rule(String prefix, List<String> options) {}

  record Request(String path, long size, boolean hit) {}

  @JsonIgnoreProperties(ignoreUnknown = true)
  record Recording(List<Rule> rules, List<Request> requests, Map<String, Long> stats) {
    static Recording read(Path file) throws IOException {
      return new ObjectMapper().readValue(file.toFile(), Recording.class);
    }

    String remap(UnaryOperator<String> origin) {
      return rules.stream()
          .map(
              rule ->
                  RemapRules.promoting(
                      rule.prefix, origin.apply(rule.prefix), String.join(" ", rule.options)))
          .collect(Collectors.joining());
    }

    List<Boolean> hits() {
      return requests.stream().map(Request::hit).toList();
    }
  }

  static List<Path> recordings() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/ats-recordings"))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("recordings")
  void theProxyReproducesEveryHitAndStatistic(Path file) throws IOException {
    Recording recording = Recording.read(file);
    try (Origin origin = Origin.start(PromotionFixture.ANY_PORT);
        ProxyServer proxy =
            PromotionFixture.proxy(
                recording.remap(prefix -> "http://" + origin.address() + "/bytes/"), 64 << 20)) {
      CacheVisitor visitor = new CacheVisitor(proxy.address().port());
      List<Boolean> hits = new ArrayList<>();
      for (Request request : recording.requests()) {
        String prefix = request.path().substring(0, request.path().lastIndexOf('/') + 1);
        hits.add(visitor.hits("GET", prefix + request.size() + request.path()));
      }

      assertThat(hits).isEqualTo(recording.hits());
      assertThat(origin.answered()).isEqualTo(hits.stream().filter(hit -> !hit).count());
      assertThat(
              new CacheVisitor(proxy.serveAdmin(PromotionFixture.ANY_PORT).port())
                  .pluginStatistics("/stats"))
          .isEqualTo(recording.stats());
    }
  }

  @ParameterizedTest
  @MethodSource("recordings")
  void theSimulatorReproducesEveryHitAndStatistic(Path file, @TempDir Path directory)
      throws IOException {
    Recording recording = Recording.read(file);
    Path remap =
        Files.writeString(
            directory.resolve("remap.config"),
            recording.remap(prefix -> "http://origin.test" + prefix));
    Path trace =
        Files.write(
            directory.resolve("trace.csv"),
            recording.requests().stream()
                .map(request -> request.path() + "," + request.size())
                .toList());

    assertThat(PromotionFixture.simulatedStatistics(trace, remap)).isEqualTo(recording.stats());
    assertThat(decisions(recording, RemapReader.read(remap, warning -> {})))
        .isEqualTo(recording.hits());
  }

  /** Simulates each request as the only counted one, after a warm-up of those before it. */
  private static List<Boolean> decisions(Recording recording, Remap remap) {
    List<CacheShape> cache = List.of(new CacheShape(Size.parse("1GB"), Eviction.LRU));
    Routing routing = new Routing(Optional.of(remap));
    List<Boolean> hits = new ArrayList<>();
    for (int before = 0; before < recording.requests().size(); before++) {
      Iterator<Request> rest = recording.requests().iterator();
      SimulatedRequests source =
          batch -> {
            Request next = rest.next();
            return routing.add(
                RequestUrl.parse(next.path()).orElseThrow(),
                next.size(),
                RequestEffect.CACHABLE,
                batch);
          };
      hits.add(
          new Sweep(cache, List.of(new Admission.AsConfigured(remap)), before, 1, 1)
                  .run(source, 1)
                  .get(1)
                  .hits()
              == 1);
    }
    return hits;
  }
}
