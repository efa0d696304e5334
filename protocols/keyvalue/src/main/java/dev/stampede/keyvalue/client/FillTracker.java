package dev.stampede.keyvalue.client;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Tells which of a node's misses are of a key that another of its clients is filling. Any loop may
 * call it, and none waits for another. Instants are nanoseconds from the run's start.
 *
 * <p>An entry is part of a key's hash, and the microsecond until which a get of that key can miss
 * although a fill is on its way.
 */
final class FillTracker {
  private static final int WAYS = 8;
  private static final int MOST_ENTRIES = 1 << 20;
  private static final int TIME_BITS = 44;
  private static final long TIME_MASK = (1L << TIME_BITS) - 1;

  private final AtomicLongArray entries;

  FillTracker(long keys) {
    long wanted = Math.max(1_024, Math.min(MOST_ENTRIES, 8 * keys));
    entries = new AtomicLongArray((int) Long.highestOneBit(wanted));
  }

  /**
   * Takes a miss, and returns whether another fill of its key had not ended when its get was sent.
   * If not, this one is taken to be under way until it ends, or at the latest until the deadline.
   */
  boolean begin(long keyHash, long getSent, long deadline) {
    while (true) {
      int index = find(keyHash);
      long entry = entries.get(index);
      if (isOf(entry, keyHash) && (entry & TIME_MASK) > micros(getSent)) {
        return true;
      } else if (index == find(keyHash)
          && entries.compareAndSet(index, entry, entry(keyHash, deadline))) {
        return false;
      }
    }
  }

  /** A fill has ended, well or badly, so a later miss is a new one. */
  void end(long keyHash, long now) {
    int index = find(keyHash);
    long entry = entries.get(index);
    if (isOf(entry, keyHash) && (entry & TIME_MASK) > micros(now)) {
      entries.compareAndSet(index, entry, entry(keyHash, now));
    }
  }

  /** The key's own entry, or else the one in its set that ran out first. */
  private int find(long keyHash) {
    int first = (int) keyHash & (entries.length() - WAYS);
    int earliest = first;
    for (int index = first; index < first + WAYS; index++) {
      long entry = entries.get(index);
      if (isOf(entry, keyHash)) {
        return index;
      } else if ((entry & TIME_MASK) < (entries.get(earliest) & TIME_MASK)) {
        earliest = index;
      }
    }
    return earliest;
  }

  private static boolean isOf(long entry, long keyHash) {
    return (entry ^ keyHash) >>> TIME_BITS == 0;
  }

  private static long entry(long keyHash, long instant) {
    return (keyHash & ~TIME_MASK) | micros(instant);
  }

  private static long micros(long instant) {
    return Math.max(0, Math.min(TIME_MASK, instant / 1_000));
  }
}
