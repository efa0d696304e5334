package dev.stampede.shard;

/**
 * Requests that are due and have no free client yet, oldest first. Each is its instant and phase in
 * one long, and how late the loop came to it.
 */
final class Backlog {
  /** A shard holds at most this many, in 12MB. Arrivals beyond it are counted as unsent. */
  static final int LARGEST = 1 << 20;

  private static final int PHASE_BITS = 8;

  private long[] ring = new long[64];
  private int[] lateMicros = new int[64];
  private int head;
  private int size;

  int size() {
    return size;
  }

  boolean isFull() {
    return size == LARGEST;
  }

  void add(long instant, int phase, long now) {
    if (size == ring.length) {
      ring = unrolled(ring, new long[size * 2]);
      lateMicros = unrolled(lateMicros, new int[size * 2]);
      head = 0;
    }
    int tail = (head + size++) & (ring.length - 1);
    ring[tail] = instant << PHASE_BITS | phase;
    lateMicros[tail] = (int) Math.min(Integer.MAX_VALUE, (now - instant) / 1_000);
  }

  private <A> A unrolled(A full, A larger) {
    System.arraycopy(full, head, larger, 0, size - head);
    System.arraycopy(full, 0, larger, size - head, head);
    return larger;
  }

  /** When the loop came to the oldest. */
  long oldestNoticed() {
    return oldestInstant() + lateMicros[head] * 1_000L;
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
