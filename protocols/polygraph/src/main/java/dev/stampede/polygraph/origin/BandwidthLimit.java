package dev.stampede.polygraph.origin;

import dev.stampede.http.wire.BodyText;
import dev.stampede.polygraph.world.OriginBandwidth;

/**
 * Gives the pieces of all replies their turns on one link. Any thread may call it, and every {@code
 * now} is a reading of a monotonic clock.
 */
final class BandwidthLimit {
  /** A piece takes about this long, and the link makes up for timers that are this late. */
  private static final long TURN_NANOS = 10_000_000;

  private static final int SMALLEST_PIECE = 512;

  private double bitsPerSecond;
  private long freeAt;

  /** How many bytes to send at a time, so that replies share the link evenly. */
  static int piece(OriginBandwidth bandwidth) {
    double bytes = bandwidth.bitsPerSecond() / 8 * TURN_NANOS / 1e9;
    return (int) Math.max(SMALLEST_PIECE, Math.min(BodyText.LONGEST_SLICE, bytes));
  }

  /** Books the link for some bytes, and gives the instant at which they would have crossed it. */
  synchronized long reserve(OriginBandwidth bandwidth, int bytes, long now) {
    if (bandwidth.bitsPerSecond() != bitsPerSecond) {
      bitsPerSecond = bandwidth.bitsPerSecond();
      freeAt = now;
    }
    freeAt = now + Math.max(freeAt - now, -TURN_NANOS) + (long) (8e9 * bytes / bitsPerSecond);
    return freeAt;
  }
}
