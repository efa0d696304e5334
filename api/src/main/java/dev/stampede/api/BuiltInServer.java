package dev.stampede.api;

import dev.stampede.api.internal.embedding.QuietLogging;
import dev.stampede.api.internal.embedding.ThreadScope;
import dev.stampede.memcached.server.MemcachedServer;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.polygraph.origin.OriginObserver;
import dev.stampede.polygraph.origin.Origins;
import dev.stampede.polygraph.world.OriginSetup;
import dev.stampede.promotion.proxy.ProxyServer;
import dev.stampede.promotion.proxy.ProxySettings;
import dev.stampede.promotion.remap.Remap;
import dev.stampede.promotion.remap.RemapReader;
import dev.stampede.units.Endpoint;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A server to aim load at, in this JVM. Each runs on one thread, until it is closed. */
public final class BuiltInServer implements AutoCloseable {
  private static final Endpoint FREE_PORT = new Endpoint("127.0.0.1", 0);

  private final ThreadScope threads;
  private final Endpoint address;
  private final Supplier<Map<String, Long>> counters;
  private final Runnable stop;
  private boolean closed;

  private BuiltInServer(
      ThreadScope threads, Endpoint address, Supplier<Map<String, Long>> counters, Runnable stop) {
    this.threads = threads;
    this.address = address;
    this.counters = counters;
    this.stop = stop;
  }

  /**
   * Starts a small memcached with 64 MB, on a free port of 127.0.0.1. It speaks the text protocol.
   */
  public static BuiltInServer memcached() {
    return memcached(FREE_PORT.toString());
  }

  /**
   * Starts that memcached at {@code host:port}. Port 0 takes a free one.
   *
   * @throws InvalidInputException if it cannot listen there
   */
  public static BuiltInServer memcached(String address) {
    ThreadScope threads = new ThreadScope();
    MemcachedServer server = start(threads, () -> MemcachedServer.start(Endpoint.parse(address)));
    return new BuiltInServer(threads, server.address(), server::statistics, server::close);
  }

  /**
   * Starts an HTTP origin on a free port of 127.0.0.1. It answers {@code /bytes/N/x} with N bytes,
   * and any other URL with a small cachable page.
   */
  public static BuiltInServer origin() {
    return origin(FREE_PORT.toString());
  }

  /**
   * Starts that origin at {@code host:port}, such as where a cache expects it. Port 0 takes a free
   * one.
   *
   * @throws InvalidInputException if it cannot listen there
   */
  public static BuiltInServer origin(String address) {
    return origin(() -> Origin.start(Endpoint.parse(address)));
  }

  /** Starts the origin that a plan describes at one address, on a free port. */
  static BuiltInServer origin(LoadPlan plan, OriginSetup setup) {
    return origin(() -> Origin.start(List.of(FREE_PORT), setup, hosting(plan)));
  }

  private static BuiltInServer origin(Supplier<Origin> starter) {
    ThreadScope threads = new ThreadScope();
    Origin origin = start(threads, starter);
    return new BuiltInServer(
        threads, origin.address(), () -> Map.of("requests", origin.answered()), origin::close);
  }

  /**
   * Starts the origins that a plan's Polygraph workloads describe, at the addresses that the plan
   * gives them.
   *
   * @throws InvalidInputException if it has no such workload, or an address cannot be listened on
   */
  public static BuiltInServer originsOf(LoadPlan plan) {
    ThreadScope threads = new ThreadScope();
    Origins origins = start(threads, () -> Origins.start(plan.plan(), List.of(), hosting(plan)));
    return new BuiltInServer(
        threads,
        origins.addresses().get(0),
        () -> Map.of("requests", origins.answered()),
        origins::close);
  }

  /**
   * Starts a caching proxy with 64 MB on a free port of 127.0.0.1, in front of the origin at {@code
   * host:port}. Each miss goes to the origin.
   *
   * @throws InvalidInputException if that is not an address
   */
  public static BuiltInServer proxy(String origin) {
    return proxy(origin, settings -> settings);
  }

  /**
   * Starts that proxy so that concurrent misses of one object share one request to the origin.
   *
   * @param wait how long a miss waits for another's request before it makes its own
   * @throws InvalidInputException if the origin is not an address, or the wait is not from 1 ms to
   *     1 min
   */
  public static BuiltInServer collapsingProxy(String origin, Duration wait) {
    return proxy(origin, settings -> settings.collapsing(wait));
  }

  private static BuiltInServer proxy(String origin, UnaryOperator<ProxySettings> change) {
    ThreadScope threads = new ThreadScope();
    ProxyServer proxy =
        start(
            threads,
            () -> {
              String rule = "map / http://" + Endpoint.parse(origin) + "/";
              Remap remap = RemapReader.parse(rule, "origin", warning -> {});
              return ProxyServer.start(
                  change.apply(ProxySettings.of(remap, 64 << 20)), FREE_PORT, 1);
            });
    return new BuiltInServer(threads, proxy.address(), proxy::statistics, proxy::close);
  }

  /** Where it listens, as {@code host:port}. Of several addresses, this is the first. */
  public String address() {
    return address.toString();
  }

  /** The port of that address. */
  public int port() {
    return address.port();
  }

  /**
   * What it has counted so far: {@code requests} for an origin, those of {@code /stats} for a
   * proxy, such as {@code proxy.collapsed}, and for memcached the numbers of {@code stats}, such as
   * {@code cmd_get}.
   */
  public Map<String, Long> counters() {
    return Map.copyOf(counters.get());
  }

  /** Stops it, and frees its port. Closing it again does nothing. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      stop.run();
      threads.awaitEnd();
    }
  }

  Endpoint endpoint() {
    return address;
  }

  private static Origin.Hosting hosting(LoadPlan plan) {
    return new Origin.Hosting(
        Origins.transport(plan.plan()), 1, null, OriginObserver.NONE, Clock.systemUTC());
  }

  private static <T> T start(ThreadScope threads, Supplier<T> server) {
    QuietLogging.setUp();
    return StampedeException.translating(() -> threads.call(server));
  }
}
