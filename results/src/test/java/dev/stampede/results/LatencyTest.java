package dev.stampede.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.stats.Tally;
import dev.stampede.stats.TimeRecorder;
import dev.stampede.stats.Timing;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class LatencyTest {
  /** Against the sorted times themselves, by the nearest rank. */
  @Property(tries = 40, seed = "16")
  void everyStatisticOfMergedTimesIsRightToThreeDigits(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 30_000) int count) {
    long[] micros =
        new SplittableRandom(seed).doubles(count).mapToLong(u -> (long) Math.pow(1e8, u)).toArray();
    List<TimeRecorder> nodes = List.of(new TimeRecorder(), new TimeRecorder(), new TimeRecorder());
    for (int i = 0; i < count; i++) {
      nodes.get(i % 3).record(micros[i]);
    }
    Tally merged = new Tally();
    nodes.forEach(times -> merged.add(Timing.RESPONSE, times.times()));
    Arrays.sort(micros);

    Latency latency = Figures.of(merged, 1).responseUs();

    assertThat(latency.count()).isEqualTo(count);
    assertThreeDigits(latency.min(), micros[0]);
    assertThreeDigits(latency.p50(), rank(micros, 5_000));
    assertThreeDigits(latency.p75(), rank(micros, 7_500));
    assertThreeDigits(latency.p90(), rank(micros, 9_000));
    assertThreeDigits(latency.p95(), rank(micros, 9_500));
    assertThreeDigits(latency.p99(), rank(micros, 9_900));
    assertThreeDigits(latency.p999(), rank(micros, 9_990));
    assertThreeDigits(latency.p9999(), rank(micros, 9_999));
    assertThreeDigits(latency.max(), micros[count - 1]);
    double mean = Arrays.stream(micros).average().orElseThrow();
    assertThat(latency.mean()).isCloseTo(mean, within(0.05 + mean / 1_000));
  }

  private static long rank(long[] sorted, long inTenThousand) {
    return sorted[(int) ((sorted.length * inTenThousand + 9_999) / 10_000) - 1];
  }

  private static void assertThreeDigits(long shown, long truth) {
    assertThat(shown).isCloseTo(truth, within(truth / 1_000));
  }
}
