package dev.stampede.promotion.simulation;

import dev.stampede.promotion.policy.Eviction;
import dev.stampede.units.Size;

/**
 * The cache on which admissions are compared. Its size counts bodies, or keys and values.
 *
 * @param mostObjects with more than this, it is simulated at a smaller scale on a sample of the
 *     keys
 */
public record CacheShape(Size size, Eviction eviction, int mostObjects) {
  /** A cache that is simulated exactly, however many objects it holds. */
  public CacheShape(Size size, Eviction eviction) {
    this(size, eviction, Integer.MAX_VALUE);
  }

  boolean maySample() {
    return mostObjects < Integer.MAX_VALUE;
  }
}
