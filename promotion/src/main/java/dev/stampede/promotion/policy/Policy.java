package dev.stampede.promotion.policy;

/** How an object that missed earns its place in the cache. */
public sealed interface Policy {
  /** Every miss that the sample lets through is promoted. */
  record Chance() implements Policy {}

  /**
   * Misses are counted per URL in a list that forgets the least recently requested.
   *
   * @param hits the request that promotes; the first never does, so 0 and 1 act as 2
   * @param bytes promotes sooner once earlier misses fetched more than this; 0 turns it off
   * @param buckets how many URLs the list remembers
   * @param label rules with the same label and settings share one list; empty for none
   */
  record Lru(long hits, long bytes, int buckets, String label) implements Policy {
    public static final long DEFAULT_HITS = 10;
    public static final int DEFAULT_BUCKETS = 1000;
    public static final int MIN_BUCKETS = 10;
    public static final int MAX_BUCKETS = KeyList.MAX_SIZE;

    public Lru {
      if (hits < 0 || bytes < 0 || buckets < MIN_BUCKETS || buckets > MAX_BUCKETS) {
        throw new IllegalArgumentException(
            "out of range: hits " + hits + ", bytes " + bytes + ", buckets " + buckets);
      }
    }
  }
}
