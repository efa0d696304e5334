package dev.stampede.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class HitRatioTrendTest {
  private static final int LIMIT = 600;
  private static final double POINT = 0.01;

  /** The second after which it has been called level three times in a row, or the limit. */
  private static int levelAt(long seed, int rate, DoubleUnaryOperator ratio) {
    SplittableRandom random = new SplittableRandom(seed);
    HitRatioTrend trend = new HitRatioTrend();
    int held = 0;
    int second = 0;
    while (held < 3 && second < LIMIT) {
      double share = ratio.applyAsDouble(second++ + 0.5);
      long hits =
          Math.max(
              0,
              Math.round(
                  rate * share + random.nextGaussian() * Math.sqrt(rate * share * (1 - share))));
      trend.add(new Lookups(hits, rate - hits, 0));
      held = trend.isLevel(POINT, LIMIT - second) ? held + 1 : 0;
    }
    return second;
  }

  @Test
  void aSteadyRatioIsSoonLevel() {
    for (int seed = 0; seed < 20; seed++) {
      assertThat(levelAt(seed, 20_000, second -> 0.9)).isBetween(10, 30);
    }
  }

  @Test
  void aCacheThatFillsIsLevelOnlyWithinAPointOfItsEnd() {
    DoubleUnaryOperator filling = second -> 0.8 * (1 - Math.exp(-second / 30));
    for (int seed = 0; seed < 20; seed++) {
      int second = levelAt(seed, 5_000, filling);

      assertThat(second).isLessThan(LIMIT);
      assertThat(filling.applyAsDouble(second)).isGreaterThan(0.8 - POINT);
    }
  }

  @Test
  void aRatioThatGainsFivePointsWithEachDoublingOfTimeIsNeverLevel() {
    for (int seed = 0; seed < 20; seed++) {
      assertThat(levelAt(seed, 5_000, second -> 0.2 + 0.05 * Math.log(second) / Math.log(2)))
          .isEqualTo(LIMIT);
    }
  }

  @Test
  void aHugeCatalogueThatHasHardlyBegunToHitIsNotLevel() {
    for (int seed = 0; seed < 20; seed++) {
      assertThat(levelAt(seed, 20_000, second -> 0.0005 * second)).isEqualTo(LIMIT);
    }
  }

  @Test
  void aRatioThatIsUnknownIsNotLevel() {
    HitRatioTrend trend = new HitRatioTrend();
    for (int second = 0; second < 60; second++) {
      trend.add(new Lookups(0, 0, 1_000));
    }

    assertThat(trend.isLevel(POINT, 0)).isFalse();
  }
}
