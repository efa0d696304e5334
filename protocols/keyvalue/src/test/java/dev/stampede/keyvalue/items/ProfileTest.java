package dev.stampede.keyvalue.items;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @ValueSource(
      strings = {"64B", "16B..100B", "exp(2KB)", "etc_values", "80% 1B..1KB + 20% norm(4KB,1KB)"})
  void lengthsReadBackAsTheyAreWritten(String text) {
    assertThat(Lengths.parse(text)).hasToString(text);
  }

  @Test
  void aBlendKeepsItsSharesAndReachesTheEndsOfItsRanges() {
    Lengths lengths = Lengths.parse("80% 1..3 + 20% 100");
    int[] drawn = IntStream.generate(() -> lengths.sample(random)).limit(10_000).toArray();

    assertThat(drawn).containsOnly(1, 2, 3, 100);
    assertThat(IntStream.of(drawn).filter(length -> length == 100).count()).isBetween(1850L, 2150L);
  }

  @Test
  void refusesSharesThatDoNotAddUp() {
    assertThatThrownBy(() -> Lengths.parse("50% 1 + 20% 2")).hasMessageContaining("100%");
  }

  @Test
  void etcHasItsPublishedShape() {
    // The mean of a GEV is mu + sigma * (gamma(1 - k) - 1) / k.
    assertThat(
            DoubleStream.generate(() -> Etc.keyLength(random))
                .limit(50_000)
                .average()
                .orElseThrow())
        .isCloseTo(36.22, within(0.2));
    assertThat(
            DoubleStream.generate(() -> Etc.valueLength(random))
                    .limit(50_000)
                    .filter(length -> length < 15)
                    .count()
                / 50_000.0)
        .isCloseTo(0.44155, within(0.01));
  }
}
