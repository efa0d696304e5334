package dev.stampede.api.internal.serve;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.polygraph.world.OriginSetup;
import dev.stampede.promotion.proxy.ProxyServer;
import dev.stampede.promotion.proxy.ProxySettings;
import dev.stampede.promotion.remap.RemapReader;
import dev.stampede.units.Endpoint;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** Two proxies in front of one slow origin, of which one collapses misses, and a plan for them. */
public final class CollapsingDemo implements AutoCloseable {
  private static final Endpoint ANY_PORT = new Endpoint("127.0.0.1", 0);
  private static final String ORIGIN = "{think_time: 300ms, ttl: 3s}";
  private static final String PLAN =
      """
      name: demo-collapse
      workloads:
        - {name: plain, rate: 200/s, concurrency: 100, http: {url: 'http://PLAIN/bytes/10000/{uniform:1..5}'}}
        - {name: collapsing, rate: 200/s, concurrency: 100, http: {url: 'http://COLLAPSING/bytes/10000/{uniform:1..5}'}}
      phases:
        - {name: ramp, duration: 3s, load: 10%..100%, measured: false}
        - {name: steady, duration: 12s}
      thresholds:
        - errors < 0.1%
      target_counters:
        - {name: plain, url: 'http://ADMIN1/stats', only: [proxy.origin_requests]}
        - {name: collapsing, url: 'http://ADMIN2/stats', only: [proxy.origin_requests, proxy.collapsed]}
      """;

  private final Deque<Runnable> stops = new ArrayDeque<>();
  private final ProxyServer plain;
  private final ProxyServer collapsing;
  private final String plan;

  /** Starts them all, or none. */
  public CollapsingDemo() {
    try {
      Origin origin =
          Origin.start(
              List.of(ANY_PORT), builder(ORIGIN).bind(OriginSetup.class), Origin.Hosting.plain());
      stops.push(origin::close);
      String rule = "map / http://" + origin.address() + "/";
      ProxySettings settings =
          ProxySettings.of(
              RemapReader.parse(rule, "demo", warning -> {}), DemoServers.CACHE.bytes());
      plain = ProxyServer.start(settings, ANY_PORT, 1);
      stops.push(plain::close);
      collapsing =
          ProxyServer.start(settings.collapsing(ProxySettings.USUAL_COLLAPSE_WAIT), ANY_PORT, 1);
      stops.push(collapsing::close);
      plan =
          PLAN.replace("PLAIN", plain.address().toString())
              .replace("COLLAPSING", collapsing.address().toString())
              .replace("ADMIN1", plain.serveAdmin(ANY_PORT).toString())
              .replace("ADMIN2", collapsing.serveAdmin(ANY_PORT).toString());
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  public PlanBuilder plan() {
    return builder(plan);
  }

  /** The counters of the proxy that sends every miss to the origin. */
  public Map<String, Long> plainStatistics() {
    return plain.statistics();
  }

  /** The counters of the proxy that collapses misses. */
  public Map<String, Long> collapsingStatistics() {
    return collapsing.statistics();
  }

  @Override
  public void close() {
    stops.forEach(Runnable::run);
  }

  private static PlanBuilder builder(String yaml) {
    return new PlanBuilder(Yaml.parse(yaml, "demo"), BindContext.local(Path.of("")));
  }
}
