package dev.stampede.stats;

/**
 * How a protocol whose replies do not always say whether they were hits settles that, from all that
 * was counted. It is found with {@link java.util.ServiceLoader}.
 */
public interface LookupRule {
  /**
   * The counts that move unjudged replies to the hits and misses, given the counters of one
   * workload on one target.
   */
  Tally corrections(Tally cache);

  /** How many of a tally's replies, or of their bytes, may have been either. */
  long unknown(Tally tally, HitKind kind);

  /** Whether it reads this counter, which must then be kept wherever hits and misses are. */
  boolean reads(String counter);
}
