package dev.stampede.promotion.policy;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * A policy at work: it hears the outcome of each cache lookup and decides which misses may be
 * stored, exactly as Traffic Server's plugin does. Not thread-safe.
 */
public final class Promoter {
  private final Promotion promotion;
  private final SplittableRandom random;
  private final double sample;
  private final KeyList candidates = new KeyList();

  private long totalRequests;
  private long cacheHits;
  private long promoted;
  private long lruHits;
  private long lruMisses;
  private long vacated;
  private long mostCandidates;
  private boolean awaitsLength;

  public Promoter(Promotion promotion, long seed) {
    this.promotion = promotion;
    this.random = new SplittableRandom(seed);
    this.sample = promotion.samplePercent() / 100;
  }

  public Promotion promotion() {
    return promotion;
  }

  /** The 64-bit key under which a URL is counted. */
  public static long key(String url) {
    long hash = url.length();
    for (int i = 0; i < url.length(); i++) {
      hash = (hash ^ url.charAt(i)) * 0xD6E8FEB86659FD93L;
      hash ^= hash >>> 29;
    }
    return hash;
  }

  /**
   * A request for which the cache was not consulted, such as OPTIONS. The lru policy has no key to
   * count it under, but chance "promotes" it like any miss.
   */
  public void onSkippedLookup() {
    totalRequests++;
    if (promotion.policy() instanceof Policy.Chance && isSampled()) {
      promoted++;
    }
  }

  /** The lookup found the object, fresh or stale. */
  public void onHit() {
    totalRequests++;
    cacheHits++;
  }

  /**
   * The lookup found nothing. Returns whether the response may be stored.
   *
   * @param wholeGet true for a GET without Range, the only request that the lru policy promotes
   */
  public boolean onMiss(long key, boolean wholeGet) {
    totalRequests++;
    awaitsLength = false;
    if (!isSampled()) {
      return false;
    }
    if (promotion.policy() instanceof Policy.Lru lru && !earnsPromotion(lru, key, wholeGet)) {
      awaitsLength = lru.bytes() > 0;
      return false;
    }
    promoted++;
    return true;
  }

  /**
   * Whether the length of the latest miss counts toward its promotion, which that of a miss outside
   * the sample never does. Where requests overlap, ask at once and {@link #addLength} later.
   */
  public boolean awaitsLength() {
    return awaitsLength;
  }

  /** Adds the Content-Length of a miss that awaited it, if its URL is still in the list. */
  public void addLength(long key, long contentLength) {
    int entry = candidates.find(key);
    if (entry != KeyList.ABSENT) {
      candidates.addBytes(entry, contentLength);
    }
  }

  /** The plugin's statistics by their short names: three for chance, eight for lru. */
  public Map<String, Long> statistics() {
    Map<String, Long> statistics = new LinkedHashMap<>();
    statistics.put("total_requests", totalRequests);
    statistics.put("cache_hits", cacheHits);
    statistics.put("promoted", promoted);
    if (promotion.policy() instanceof Policy.Lru) {
      statistics.put("lru_hit", lruHits);
      statistics.put("lru_miss", lruMisses);
      statistics.put("lru_vacated", vacated);
      statistics.put("lru_size", (long) candidates.size());
      // The plugin keeps every entry that it ever allocated, in the list or on the freelist.
      statistics.put("freelist_size", mostCandidates - candidates.size());
    }
    return statistics;
  }

  private boolean isSampled() {
    return sample == 1 || random.nextDouble() < sample;
  }

  private boolean earnsPromotion(Policy.Lru lru, long key, boolean wholeGet) {
    int entry = candidates.find(key);
    if (entry == KeyList.ABSENT) {
      remember(key, lru.buckets());
      return false;
    }
    lruHits++;
    boolean enoughHits = candidates.increment(entry) >= lru.hits();
    boolean enoughBytes = lru.bytes() > 0 && candidates.bytes(entry) > lru.bytes();
    if (wholeGet && (enoughHits || enoughBytes)) {
      candidates.remove(entry);
      return true;
    }
    candidates.makeNewest(entry);
    return false;
  }

  private void remember(long key, int buckets) {
    lruMisses++;
    if (candidates.size() == buckets) {
      candidates.remove(candidates.oldest());
      vacated++;
    }
    candidates.add(key, 1, 0);
    mostCandidates = Math.max(mostCandidates, candidates.size());
  }
}
