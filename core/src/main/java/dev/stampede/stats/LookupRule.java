package dev.stampede.stats;

/**
 * How a protocol whose replies do not always say whether they were hits settles that, from all that
 * was counted. It is found with {@link java.util.ServiceLoader}.
 */
public interface LookupRule {
  /** Adds the replies that the protocol left unjudged, as hits, misses or unknown. */
  Lookups settle(Lookups counted, Tally tally, HitKind kind);

  /** Whether it reads this counter, which must then be kept wherever hits and misses are. */
  boolean reads(String counter);
}
