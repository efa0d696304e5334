package dev.stampede.transport;

/**
 * Says how many replies a busy loop should wait for at once. Waking for each can be a third of a
 * request's cost, but a reply that waits keeps its client idle. So the number is what arrives in a
 * sixteenth of the quickest round trip, going by the period just past.
 */
final class BatchPolicy {
  static final long PERIOD_NANOS = 1_000_000;

  private static final int PARTS_OF_A_ROUND_TRIP = 16;
  private static final int MOST = 16;

  /** Below 20,000 a second, there is little to save. */
  private static final long LONGEST_GAP_NANOS = 50_000;

  private long began;
  private int replies;
  private long quickest = Long.MAX_VALUE;
  private int size = 1;

  BatchPolicy(long now) {
    began = now;
  }

  void heard(long roundTripNanos) {
    replies++;
    quickest = Math.min(quickest, roundTripNanos);
  }

  /** Something came that should not wait. Nothing is gathered in this period or the next. */
  void disturb() {
    quickest = 0;
    size = 1;
  }

  /** Begins a new period if one is due, and says whether it did. */
  boolean review(long now) {
    if (now - began < PERIOD_NANOS) {
      return false;
    }
    long gap = replies == 0 ? Long.MAX_VALUE : Math.max(1, (now - began) / replies);
    long fitting = gap > LONGEST_GAP_NANOS ? 1 : quickest / PARTS_OF_A_ROUND_TRIP / gap;
    size = (int) Math.max(1, Math.min(MOST, fitting));
    began = now;
    replies = 0;
    quickest = Long.MAX_VALUE;
    return true;
  }

  int size() {
    return size;
  }
}
