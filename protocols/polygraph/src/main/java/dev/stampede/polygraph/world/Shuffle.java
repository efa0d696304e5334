package dev.stampede.polygraph.world;

import dev.stampede.random.Seeds;

/** Permutations that need no table. */
final class Shuffle {
  private static final int ROUNDS = 4;

  private Shuffle() {}

  /** Where the permutation of 0 to size - 1 that the key names sends a position. */
  static long of(long position, long size, long key) {
    // A Feistel network permutes a power of four; walking its cycle comes back into range.
    int half = (65 - Long.numberOfLeadingZeros(size)) / 2;
    long mask = (1L << half) - 1;
    long value = position;
    do {
      long left = value >>> half;
      long right = value & mask;
      for (int round = 0; round < ROUNDS; round++) {
        long mixed = left ^ (Seeds.mix(key * ROUNDS + round, right) & mask);
        left = right;
        right = mixed;
      }
      value = (left << half) | right;
    } while (value >= size);
    return value;
  }
}
