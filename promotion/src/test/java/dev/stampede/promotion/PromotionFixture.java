package dev.stampede.promotion;

import dev.stampede.promotion.policy.Eviction;
import dev.stampede.promotion.proxy.ProxyServer;
import dev.stampede.promotion.proxy.ProxySettings;
import dev.stampede.promotion.remap.Remap;
import dev.stampede.promotion.remap.RemapReader;
import dev.stampede.promotion.simulation.Admission;
import dev.stampede.promotion.simulation.CacheShape;
import dev.stampede.promotion.simulation.Routing;
import dev.stampede.promotion.simulation.Sweep;
import dev.stampede.promotion.simulation.TraceRules;
import dev.stampede.promotion.simulation.TraceSource;
import dev.stampede.trace.TraceReader;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Size;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Short ways to the proxy and the simulator. */
final class PromotionFixture {
  static final Endpoint ANY_PORT = new Endpoint("127.0.0.1", 0);

  /** The plugin's statistics after the simulator has run a trace under a remap.config. */
  static Map<String, Long> simulatedStatistics(Path trace, Path remapFile) {
    Remap remap = RemapReader.read(remapFile, warning -> {});
    List<CacheShape> cache = List.of(new CacheShape(Size.parse("256MB"), Eviction.LRU));
    try (TraceSource source =
        new TraceSource(
            List.of(() -> TraceReader.open(trace)),
            new Routing(Optional.of(remap)),
            new TraceRules(Size.parse("1KB"), null, true))) {
      return new TreeMap<>(
          new Sweep(cache, List.of(new Admission.AsConfigured(remap)), 0, Long.MAX_VALUE, 1)
              .run(source, 1)
              .get(1)
              .published());
    }
  }

  private PromotionFixture() {}

  static ProxyServer proxy(String remap, long cacheBytes) {
    return ProxyServer.start(
        ProxySettings.of(RemapReader.parse(remap, "remap.config", warning -> {}), cacheBytes),
        ANY_PORT,
        1);
  }
}
