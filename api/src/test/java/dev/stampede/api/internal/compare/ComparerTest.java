package dev.stampede.api.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.results.Verdict;
import dev.stampede.stats.Estimate;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparerTest {
  @TempDir Path directory;

  private final Random random = new Random(11);

  @Test
  void noiseAloneRarelyFailsAndAnAddedTwoMillisecondsAlwaysDoes() {
    Margins usual = Margins.parse(List.of());
    int falseAlarms = 0;
    for (int i = 0; i < 200; i++) {
      falseAlarms +=
          Comparer.compare(noisy(0), noisy(0), usual).verdict() == Verdict.FAILED ? 1 : 0;
      assertThat(Comparer.compare(noisy(0), noisy(2_000), usual).verdict())
          .isEqualTo(Verdict.FAILED);
    }
    assertThat(falseAlarms).isLessThanOrEqualTo(10);
  }

  /** Six points of three repeats, whose times vary by a fifth from run to run. */
  private ComparedResult noisy(double added) {
    Function<Double, Estimate> around =
        micros ->
            Estimate.of(
                Stream.generate(() -> added + micros * Math.exp(0.2 * random.nextGaussian()))
                    .limit(3)
                    .toList());
    return new ComparedResult(
        "noisy",
        directory,
        ComparedResult.Kind.CAMPAIGN,
        IntStream.range(0, 6)
            .mapToObj(
                n ->
                    new ComparedResult.Case(
                        "n=" + n,
                        Map.of("n", "" + n),
                        Verdict.PASSED,
                        Map.of("p50_us", around.apply(300.0), "p99_us", around.apply(1_500.0)),
                        null))
            .toList());
  }
}
