package dev.stampede.keyvalue.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.random.Seeds;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FillTrackerTest {
  private static final long KEY = Seeds.mix(1, 1);
  private static final long MILLI = 1_000_000;

  private final FillTracker tracker = new FillTracker(10_000);

  @Test
  void aMissIsADuplicateUntilTheFirstFillHasEnded() {
    assertThat(tracker.begin(KEY, MILLI, 900 * MILLI)).isFalse();
    assertThat(tracker.begin(KEY, 2 * MILLI, 900 * MILLI)).isTrue();
    tracker.end(KEY, 10 * MILLI);

    assertThat(tracker.begin(KEY, 9 * MILLI, 900 * MILLI)).as("a get that raced the set").isTrue();
    assertThat(tracker.begin(KEY, 11 * MILLI, 900 * MILLI)).as("a miss after it").isFalse();
  }

  @Test
  void ofLoopsThatMissTheSameKeysOneIsFirstForEach() {
    long firsts =
        IntStream.range(0, 40_000)
            .parallel()
            .filter(miss -> !tracker.begin(Seeds.mix(1, miss % 10_000), MILLI, 900 * MILLI))
            .count();

    assertThat(firsts).isEqualTo(10_000);
  }
}
