package dev.stampede.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EstimateTest {
  @Test
  void intervalFollowsStudentsTable() {
    Estimate estimate = Estimate.of(List.of(9.0, 10.0, 11.0));

    assertThat(estimate.mean()).isEqualTo(10);
    assertThat(estimate.high()).isCloseTo(10 + 4.303 / Math.sqrt(3), within(0.001));
    assertThat(estimate.low()).isCloseTo(10 - 4.303 / Math.sqrt(3), within(0.001));
  }

  @Test
  void oneRunSaysNothingOfNoise() {
    Estimate single = Estimate.of(List.of(5.0));

    assertThat(single.low()).isNull();
    assertThat(single.high()).isNull();
  }

  @Test
  void nineteenIntervalsInTwentyHoldTheTrueMean() {
    Random random = new Random(3);
    long holding =
        Stream.generate(() -> Estimate.of(Stream.generate(random::nextGaussian).limit(3).toList()))
            .limit(1_000)
            .filter(
                estimate ->
                    estimate.low() != null
                        && estimate.high() != null
                        && estimate.low() < 0
                        && estimate.high() > 0)
            .count();

    assertThat(holding).isBetween(930L, 970L);
  }
}
