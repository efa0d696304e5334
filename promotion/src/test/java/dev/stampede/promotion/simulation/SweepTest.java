package dev.stampede.promotion.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.promotion.policy.Eviction;
import dev.stampede.promotion.policy.PluginOptions;
import dev.stampede.units.Ratio;
import dev.stampede.units.Size;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SweepTest {
  private static final CacheShape THREE_LRU = new CacheShape(new Size(300), Eviction.LRU);

  private static SimulatedRequests source(LongStream keys) {
    PrimitiveIterator.OfLong rest = keys.iterator();
    return batch -> {
      if (!rest.hasNext()) {
        return false;
      }
      batch.add(rest.nextLong(), 100, RequestEffect.CACHABLE, 0);
      return true;
    };
  }

  private static Admission lru(int hits) {
    return new Admission.Uniform(
        PluginOptions.parse(List.of("--policy=lru", "--hits=" + hits), warning -> {}));
  }

  @Test
  void evictionMatchesTheTextbookOnBeladysSequence() {
    List<CacheShape> caches =
        List.of(
            THREE_LRU,
            new CacheShape(new Size(300), Eviction.FIFO),
            new CacheShape(new Size(400), Eviction.FIFO));

    List<SimulationResult> outcomes =
        new Sweep(caches, List.of(), 0, 99, 1)
            .run(source(LongStream.of(1, 2, 3, 4, 1, 2, 5, 1, 2, 3, 4, 5)), 1);

    assertThat(outcomes).extracting(SimulationResult::objectsWritten).containsExactly(10L, 9L, 10L);
    assertThat(outcomes).extracting(SimulationResult::evictions).containsExactly(7L, 6L, 6L);
    assertThat(outcomes).extracting(SimulationResult::neverRead).containsExactly(8L, 6L, 8L);
  }

  @Test
  void theWarmUpFillsTheCacheAndIsNotCounted() {
    SimulationResult outcome =
        new Sweep(List.of(THREE_LRU), List.of(), 2, 3, 1)
            .run(source(LongStream.of(1, 2, 1, 3, 2, 3, 3)), 1)
            .get(0);

    assertThat(
            List.of(
                outcome.requests(), outcome.hits(), outcome.objectsWritten(), outcome.neverRead()))
        .containsExactly(3L, 2L, 1L, 1L);
  }

  @Test
  void threadsDoNotChangeTheOutcome() {
    Sweep sweep =
        new Sweep(List.of(THREE_LRU), List.of(lru(2), lru(3), lru(9)), 0, 3L * Batch.CAPACITY, 1);

    List<SimulationResult> alone = sweep.run(source(new SplittableRandom(1).longs(0, 50)), 1);

    assertThat(sweep.run(source(new SplittableRandom(1).longs(0, 50)), 3)).isEqualTo(alone);
    assertThat(alone).extracting(SimulationResult::requests).containsOnly(3L * Batch.CAPACITY);
  }

  @Test
  void recommendsTheFewestWritesWithinTheLoss() {
    // Of 100 requests, 50 are for one object and 50 for objects never seen again.
    LongStream keys = LongStream.range(0, 100).map(i -> i % 2 == 0 ? -1 : i);
    List<SimulationResult> outcomes =
        new Sweep(List.of(THREE_LRU), List.of(lru(99), lru(3), lru(2)), 0, 100, 1)
            .run(source(keys), 1);

    assertThat(Recommendation.of(outcomes, new Ratio(0)).get(0).chosen().isBaseline()).isTrue();
    assertThat(Recommendation.of(outcomes, new Ratio(0.05)).get(0).chosen().admission())
        .isEqualTo(lru(2));
    assertThat(Recommendation.of(outcomes, new Ratio(0.5)).get(0).chosen().admission())
        .isEqualTo(lru(99));
  }
}
