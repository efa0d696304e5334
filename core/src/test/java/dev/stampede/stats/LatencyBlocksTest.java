package dev.stampede.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LatencyBlocksTest {
  private static final double MEDIAN_MICROS = 1_000;
  private static final double WITHIN = 0.5;
  private static final double BETWEEN = 0.15;
  private static final int RUNS = 200;

  /** Log-normal times around a level that wanders from second to second, as an AR(1) process. */
  private static final class MadeUpRun {
    final LatencyBlocks blocks = new LatencyBlocks();
    final Times all;

    MadeUpRun(long seed, int seconds, int rate, double correlation, IntToDoubleFunction factor) {
      SplittableRandom random = new SplittableRandom(seed);
      TimeRecorder second = new TimeRecorder();
      TimeRecorder sum = new TimeRecorder();
      double level = random.nextGaussian();
      for (int index = 0; index < seconds; index++) {
        level =
            correlation * level + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();

        for (int i = 0; i < rate; i++) {
          double spread = Math.exp(BETWEEN * level + WITHIN * random.nextGaussian());
          second.record(Math.round(MEDIAN_MICROS * factor.applyAsDouble(index) * spread));
        }
        Times times = second.take();
        blocks.add(index, times);
        sum.add(times);
      }
      all = sum.times();
    }
  }

  @ParameterizedTest
  // Of 200 intervals that hold 95% of the time, 182 or more do so in 99 trials of 100. The last two
  // runs hold only a handful of independent stretches, and there the aim is 92%, or 174.
  @CsvSource({
    "10, 1200, 0, 182",
    "60, 200, 0.5, 182",
    "240, 50, 0.9, 182",
    "10, 1200, 0.4, 174",
    "60, 200, 0.8, 174"
  })
  void intervalsHoldTheTruePercentileAboutNineteenTimesInTwenty(
      int seconds, int rate, double correlation, int least) {
    // The sum of two normal variables is normal, so the percentiles follow from its table.
    Map<Double, Double> deviations = Map.of(50.0, 0.0, 99.0, 2.3263, 99.9, 3.0902);
    Map<Double, Integer> covered = new HashMap<>();
    int drifts = 0;
    double margins = 0;
    for (int seed = 0; seed < RUNS; seed++) {
      MadeUpRun run = new MadeUpRun(seed, seconds, rate, correlation, second -> 1);
      deviations.forEach(
          (percentile, z) -> {
            double truth = MEDIAN_MICROS * Math.exp(z * Math.hypot(WITHIN, BETWEEN));
            PercentileBounds bounds = run.blocks.bounds(run.all, percentile).orElseThrow();
            covered.merge(
                percentile, bounds.low() <= truth && truth <= bounds.high() ? 1 : 0, Integer::sum);
          });
      drifts += run.blocks.drift().isPresent() ? 1 : 0;
      margins +=
          run.blocks
              .bounds(run.all, 50)
              .orElseThrow()
              .marginAround(run.all.getValueAtPercentile(50));
    }
    assertThat(covered.values())
        .allSatisfy(count -> assertThat(count).isGreaterThanOrEqualTo(least));
    double exact = 1.96 * BETWEEN * Math.sqrt((1 + correlation) / (1 - correlation) / seconds);
    assertThat(margins / RUNS).isBetween(0.9 * exact, 2 * exact);
    assertThat(drifts).isLessThanOrEqualTo(RUNS / 20);
  }

  @Test
  void aPercentileNeedsFiveSecondsAndTenTimesBeyondIt() {
    MadeUpRun brief = new MadeUpRun(1, 4, 5_000, 0, second -> 1);
    MadeUpRun sparse = new MadeUpRun(1, 10, 100, 0, second -> 1);

    assertThat(brief.blocks.bounds(brief.all, 50)).isEmpty();
    assertThat(sparse.blocks.bounds(sparse.all, 99)).isPresent();
    assertThat(sparse.blocks.bounds(sparse.all, 99.9)).isEmpty();
  }

  @Test
  void timesThatDoubleOverARunHaveDrifted() {
    MadeUpRun run = new MadeUpRun(1, 120, 200, 0.3, second -> 1 + second / 120.0);

    LatencyDrift drift = run.blocks.drift().orElseThrow();

    assertThat(drift.percentile()).isEqualTo(50);
    assertThat(drift.fromUs()).isBetween(1_050L, 1_300L);
    assertThat(drift.toUs()).isBetween(1_650L, 2_000L);
  }

  @Test
  void oneSlowSecondIsNoDriftButWidensTheTail() {
    MadeUpRun run = new MadeUpRun(1, 12, 2_000, 0, second -> second == 11 ? 50 : 1);

    assertThat(run.blocks.drift()).isEmpty();
    PercentileBounds bounds = run.blocks.bounds(run.all, 99).orElseThrow();
    // Such seconds may be rare, and the others have a p99 of about 3.4 ms.
    assertThat(bounds.low()).isLessThan(3_400);
    assertThat(bounds.high()).isEqualTo(run.all.getMaxValue());
  }

  @Test
  void aLongRunKeepsSixteenBlocksAndEveryTime() {
    MadeUpRun run = new MadeUpRun(1, 5_000, 2, 0, second -> 1);

    List<byte[]> blocks = run.blocks.encoded();

    assertThat(blocks).hasSizeBetween(8, 16);
    assertThat(blocks.stream().mapToLong(bytes -> Times.decode(bytes).getTotalCount()).sum())
        .isEqualTo(10_000);
    assertThat(LatencyBlocks.decoded(blocks).bounds(run.all, 99))
        .isEqualTo(run.blocks.bounds(run.all, 99));
  }
}
