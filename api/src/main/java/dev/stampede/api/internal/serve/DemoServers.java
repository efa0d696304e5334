package dev.stampede.api.internal.serve;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.memcached.server.MemcachedServer;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.promotion.proxy.ProxyServer;
import dev.stampede.promotion.proxy.ProxySettings;
import dev.stampede.promotion.remap.RemapReader;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Size;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;

/**
 * The demo's origin, two proxies and memcached, on free ports of loopback, and its plan for them.
 */
public final class DemoServers implements AutoCloseable {
  private static final Endpoint ANY_PORT = new Endpoint("127.0.0.1", 0);

  /** The size of each proxy's cache. */
  public static final Size CACHE = Size.parse("2MB");

  private static final String PROMOTION =
      "@plugin=cache_promote.so @pparam=--policy=lru @pparam=--hits=2 @pparam=--stats-enable-with-id=demo";

  private static final String PLAN =
      """
      name: demo
      workloads:
        - name: web
          rate: 200/s
          polygraph: {origins: ['ORIGIN'], proxies: ['PROMOTING'], connections: {per_robot: 2}, MODEL}
        - name: web-admit-all
          rate: 200/s
          polygraph: {origins: ['ORIGIN'], proxies: ['PLAIN'], connections: {per_robot: 2}, MODEL}
        - name: kv
          rate: 2000/s
          memcached: {servers: ['MEMCACHED']}
      phases:
        - {name: ramp, duration: 3s, load: 10%..100%, measured: false}
        - {name: steady, duration: 12s}
      thresholds:
        - errors < 0.1%
        - kv.hit_ratio > 90%
      target_counters:
        - {name: proxy, url: 'http://ADMIN/stats', only: [proxy.hits, proxy.misses, plugin.cache_promote.demo.promoted]}
        - {name: memcached, memcached: 'MEMCACHED', only: [cmd_get, cmd_set]}
      """
          .replace(
              "MODEL",
              "recurrence: 100%, contents: [{cachable: 90%}], world: {prefilled: 200000, capacity: 200000}");

  private final Deque<Runnable> stops = new ArrayDeque<>();
  private final ProxyServer promoting;
  private final ProxyServer plain;
  private final String plan;

  /** Starts them all, or none. */
  public DemoServers() {
    try {
      Origin origin = Origin.start(ANY_PORT);
      stops.push(origin::close);
      promoting = proxy(origin, PROMOTION);
      stops.push(promoting::close);
      plain = proxy(origin, "");
      stops.push(plain::close);
      MemcachedServer memcached = MemcachedServer.start(ANY_PORT);
      stops.push(memcached::close);
      plan =
          PLAN.replace("ORIGIN", origin.address().toString())
              .replace("PROMOTING", promoting.address().toString())
              .replace("PLAIN", plain.address().toString())
              .replace("ADMIN", promoting.serveAdmin(ANY_PORT).toString())
              .replace("MEMCACHED", memcached.address().toString());
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  public PlanBuilder plan() {
    return new PlanBuilder(Yaml.parse(plan, "demo"), BindContext.local(Path.of("")));
  }

  /** The counters of the proxy that runs cache_promote. */
  public Map<String, Long> promotingStatistics() {
    return promoting.statistics();
  }

  /** The counters of the proxy that admits everything. */
  public Map<String, Long> plainStatistics() {
    return plain.statistics();
  }

  @Override
  public void close() {
    stops.forEach(Runnable::run);
  }

  private static ProxyServer proxy(Origin origin, String plugin) {
    String rule = "map http://%1$s/ http://%1$s/ %2$s".formatted(origin.address(), plugin);
    return ProxyServer.start(
        ProxySettings.of(RemapReader.parse(rule, "demo", warning -> {}), CACHE.bytes()),
        ANY_PORT,
        1);
  }
}
