package dev.stampede.random;

import java.util.random.RandomGenerator;

/**
 * A generator that can be restarted from a key at no cost, so that a thing's random traits follow
 * from its identity. For one thread.
 */
public final class KeyedRandom implements RandomGenerator {
  private long key;
  private long draws;
  private long ordinal;

  /**
   * Restarts the numbers.
   *
   * @param ordinal the thing's place among its like, which a {@link Sequence} adds to its start
   */
  public KeyedRandom reset(long key, long ordinal) {
    this.key = key;
    this.draws = 0;
    this.ordinal = ordinal;
    return this;
  }

  @Override
  public long nextLong() {
    return Seeds.mix(key, draws++);
  }

  long ordinal() {
    return ordinal;
  }
}
