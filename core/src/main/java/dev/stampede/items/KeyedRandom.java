package dev.stampede.items;

import dev.stampede.random.Seeds;
import java.util.random.RandomGenerator;

/**
 * A generator that can be restarted from a key's number without allocating, so that every node
 * draws the same sizes for that key.
 */
final class KeyedRandom implements RandomGenerator {
  private long key;
  private long draws;

  void restart(long key) {
    this.key = key;
    draws = 0;
  }

  @Override
  public long nextLong() {
    return Seeds.mix(key, draws++);
  }
}
