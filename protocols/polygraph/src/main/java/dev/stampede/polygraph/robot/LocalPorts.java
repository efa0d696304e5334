package dev.stampede.polygraph.robot;

import dev.stampede.units.PortRange;
import java.util.ArrayDeque;
import java.util.function.IntPredicate;

/**
 * One shard's share of the local ports, least recently used first. A port that failed is set aside
 * until no good one is free.
 */
final class LocalPorts {
  /** Not a port: the system's choice, or none left. */
  static final int NONE = 0;

  private final ArrayDeque<Integer> good = new ArrayDeque<>();
  private final ArrayDeque<Integer> bad = new ArrayDeque<>();

  LocalPorts(PortRange range, int shard, int shards, IntPredicate isBad) {
    for (int port = range.low() + shard; port <= range.high(); port += shards) {
      giveBack(port, isBad.test(port));
    }
  }

  int take() {
    Integer port = good.isEmpty() ? bad.poll() : good.poll();
    return port == null ? NONE : port;
  }

  void giveBack(int port, boolean failed) {
    (failed ? bad : good).add(port);
  }

  boolean hasGood() {
    return !good.isEmpty();
  }
}
