package dev.stampede.redis.slots;

import dev.stampede.transport.Destination;

/** A server of a cluster, and when it last failed. Any thread may call it. */
final class ClusterServer {
  /** For this long after a failure, others are asked in its place where there is a choice. */
  private static final long AVOIDED_NANOS = 5_000_000_000L;

  private final int number;
  private final Destination destination;
  private volatile long failedAt;
  private volatile boolean failed;

  ClusterServer(int number, Destination destination) {
    this.number = number;
    this.destination = destination;
  }

  /** Its place in the order in which servers became known, from 0. */
  int number() {
    return number;
  }

  Destination destination() {
    return destination;
  }

  void fail() {
    failedAt = System.nanoTime();
    failed = true;
  }

  boolean isAvoided() {
    return failed && System.nanoTime() - failedAt < AVOIDED_NANOS;
  }
}
