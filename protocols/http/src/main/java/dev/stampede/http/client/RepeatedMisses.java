package dev.stampede.http.client;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.netty.buffer.ByteBuf;

/**
 * Notices when a cache misses on a request that it had answered before, well within that reply's
 * lifetime. It remembers a few thousand requests, on one shard.
 */
final class RepeatedMisses {
  private static final int REMEMBERED = 4_093;

  private final long[] requests = new long[REMEMBERED];
  private final long[] answeredAt = new long[REMEMBERED];
  private boolean seen;

  /**
   * Takes a miss, and says whether it or any earlier one was such a repeat. Times are in
   * nanoseconds.
   */
  boolean add(ByteBuf head, long sent, long answered, long lifetimeSeconds) {
    if (seen) {
      return true;
    }
    long hash = 1;
    for (int at = head.readerIndex(); at < head.writerIndex(); at++) {
      hash = hash * 131 + head.getByte(at);
    }
    int slot = Math.floorMod(hash, REMEMBERED);
    if (requests[slot] == hash
        && answered - answeredAt[slot] < SECONDS.toNanos(lifetimeSeconds) / 2) {
      // One that left before the first reply came may have found the cache still empty.
      seen = sent - answeredAt[slot] >= 0;
    } else {
      requests[slot] = hash;
      answeredAt[slot] = answered;
    }
    return seen;
  }
}
