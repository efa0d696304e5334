package dev.stampede.stats;

/**
 * The hit ratios, each from a pair of counters that a driver keeps when its traffic has such a
 * thing.
 */
public enum HitKind {
  HIT_RATIO(Counters.HITS, Counters.MISSES),
  OFFERED_HIT_RATIO(Counters.OFFERED_HITS, Counters.OFFERED_MISSES),
  BYTE_HIT_RATIO(Counters.HIT_BYTES, Counters.MISS_BYTES),
  OFFERED_BYTE_HIT_RATIO(Counters.OFFERED_HIT_BYTES, Counters.OFFERED_MISS_BYTES);

  private final String hits;
  private final String misses;

  HitKind(String hits, String misses) {
    this.hits = hits;
    this.misses = misses;
  }

  String hits() {
    return hits;
  }

  String misses() {
    return misses;
  }
}
