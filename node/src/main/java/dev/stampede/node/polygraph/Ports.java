package dev.stampede.node.polygraph;

import dev.stampede.units.PortRange;
import java.util.ArrayDeque;
import java.util.function.IntPredicate;

/**
 * One lane's share of the local ports, least recently used first. A port that failed is set aside
 * until no good one is free.
 */
final class Ports {
  /** Not a port: the system's choice, or none left. */
  static final int NONE = 0;

  private final ArrayDeque<Integer> good = new ArrayDeque<>();
  private final ArrayDeque<Integer> bad = new ArrayDeque<>();

  Ports(PortRange range, int lane, int lanes, IntPredicate isBad) {
    for (int port = range.low() + lane; port <= range.high(); port += lanes) {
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
