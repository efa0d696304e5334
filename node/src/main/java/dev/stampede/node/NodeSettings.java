package dev.stampede.node;

import dev.stampede.cluster.TraceCache;
import dev.stampede.schedule.Capacity;
import dev.stampede.transport.Resolver;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.UUID;

/**
 * A node's settings, which hold for every run.
 *
 * @param listenGuard where a plan's origin may listen
 * @param process tells this node from another of the same name
 * @param traces where it keeps the files that a standing coordinator sends it
 */
public record NodeSettings(
    String name,
    Capacity capacity,
    Resolver resolver,
    ListenGuard listenGuard,
    long process,
    TraceCache traces) {
  public NodeSettings(
      String name, Capacity capacity, Resolver resolver, ListenGuard listenGuard, long process) {
    this(
        name,
        capacity,
        resolver,
        listenGuard,
        process,
        new TraceCache(temporaryDirectory(), TraceCache.USUAL_LIMIT));
  }

  public NodeSettings(String name, Capacity capacity, Resolver resolver, ListenGuard listenGuard) {
    this(name, capacity, resolver, listenGuard, new SecureRandom().nextLong());
  }

  /** A name that nobody can foresee, for a directory that is made only if it is needed. */
  public static Path temporaryDirectory() {
    return Path.of(System.getProperty("java.io.tmpdir"), "stampede-traces-" + UUID.randomUUID());
  }

  /** The same with another cache of traces. */
  public NodeSettings with(TraceCache changed) {
    return new NodeSettings(name, capacity, resolver, listenGuard, process, changed);
  }

  /** A node that this machine's own coordinator started. */
  public static NodeSettings local(String name, int threads) {
    return new NodeSettings(name, Capacity.plain(threads), Resolver.SYSTEM, ListenGuard.ANYWHERE);
  }
}
