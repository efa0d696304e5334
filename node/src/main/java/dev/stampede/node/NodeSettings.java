package dev.stampede.node;

import dev.stampede.schedule.Capacity;
import dev.stampede.transport.Resolver;
import java.security.SecureRandom;

/**
 * A node's settings, which hold for every run.
 *
 * @param listenGuard where a plan's origin may listen
 * @param process tells this node from another of the same name
 */
public record NodeSettings(
    String name, Capacity capacity, Resolver resolver, ListenGuard listenGuard, long process) {
  public NodeSettings(String name, Capacity capacity, Resolver resolver, ListenGuard listenGuard) {
    this(name, capacity, resolver, listenGuard, new SecureRandom().nextLong());
  }

  /** A node that this machine's own coordinator started. */
  public static NodeSettings local(String name, int threads) {
    return new NodeSettings(name, Capacity.plain(threads), Resolver.SYSTEM, ListenGuard.ANYWHERE);
  }
}
