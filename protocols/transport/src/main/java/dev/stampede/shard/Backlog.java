package dev.stampede.shard;

/**
 * Requests that are due and have no free client yet, oldest first. Each is its instant and phase in
 * one long.
 */
final class Backlog {
  /** A shard holds at most this many, in 8MB. Arrivals beyond it are counted as unsent. */
  static final int LARGEST = 1 << 20;

  private static final int PHASE_BITS = 8;

  private long[] ring = new long[64];
  private int head;
  private int size;

  int size() {
    return size;
  }

  boolean isFull() {
    return size == LARGEST;
  }

  void add(long instant, int phase) {
    if (size == ring.length) {
      long[] larger = new long[size * 2];
      System.arraycopy(ring, head, larger, 0, size - head);
      System.arraycopy(ring, 0, larger, size - head, head);
      ring = larger;
      head = 0;
    }
    ring[(head + size++) & (ring.length - 1)] = instant << PHASE_BITS | phase;
  }

  long oldestInstant() {
    return ring[head] >>> PHASE_BITS;
  }

  int oldestPhase() {
    return (int) ring[head] & ((1 << PHASE_BITS) - 1);
  }

  void removeOldest() {
    head = (head + 1) & (ring.length - 1);
    size--;
  }
}
