package dev.stampede.polygraph.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the best hit ratio to an unlimited cache that gets the same requests. */
class FetchHistoryTest {
  private static final int REQUESTS = 200_000;
  private static final int RATE = 1_000;

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "no cache,                  0,   600, 8192, 0",
    "evictions,              2000,   600, 8192, 0",
    "expiry,               999999,    20, 8192, 0",
    "expiry and no cache,       0,    20, 8192, 0",
    "expiry and evictions,   2000,    20, 8192, 0.01",
    "a sample,               2000,   600,  256, 0.01",
    "a sample of no misses, 999999,  600,  256, 0",
  })
  void hitsAndAvoidableMissesAreAnUnlimitedCachesHits(
      String name, int capacity, int ttl, int buckets, double tolerance) {
    CatalogueSampler sampler = CatalogueSamplerTest.sampler("objects: 30000, one_hit: 5%");
    SplittableRandom random = new SplittableRandom(1);
    CatalogueObject object = new CatalogueObject();
    FetchHistory history = new FetchHistory(0, buckets);
    Map<Long, Long> unlimited = new HashMap<>();
    Map<Long, Long> lru = new LinkedHashMap<>(16, 0.75f, true);
    double expected = 0;
    double best = 0;

    for (int i = 0; i < REQUESTS; i++) {
      long now = 1_800_000_000L + i / RATE;
      sampler.next(random, 0, object);
      expected += hits(unlimited, object, now, ttl) ? 1 : 0;
      best += hits(lru, object, now, ttl) ? 1 : (double) history.avoidable(object, 0, ttl, now);
      if (lru.size() > capacity) {
        lru.remove(lru.keySet().iterator().next());
      }
    }

    assertThat(best / REQUESTS).isCloseTo(expected / REQUESTS, within(tolerance));
  }

  private static boolean hits(Map<Long, Long> expiries, CatalogueObject object, long now, int ttl) {
    boolean fresh = expiries.getOrDefault(object.key(), 0L) > now;
    if (!fresh) {
      expiries.put(object.key(), now + ttl);
    }
    return fresh;
  }
}
