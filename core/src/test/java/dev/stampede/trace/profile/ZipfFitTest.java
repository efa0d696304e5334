package dev.stampede.trace.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.stampede.random.ZipfRanks;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZipfFitTest {
  @ParameterizedTest
  @CsvSource({
    // exponent, objects, one-hit share, requests, most objects held
    "0.8, 100000, 0, 200000, 100000",
    "0.6, 1000000, 0, 200000, 200000",
    "0.99, 10000, 0, 200000, 100000",
    "1.3, 1000000, 0, 200000, 100000",
    "0.3, 20000, 0, 100000, 100000",
    "0, 5000, 0, 100000, 100000",
    "0.9, 200, 0, 100000, 100000",
    "0.8, 20000, 0.2, 200000, 100000",
    "0.7, 200000, 0, 400000, 20000",
    "1.1, 200000, 0.1, 400000, 20000"
  })
  void recoversTheCatalogueThatMadeTheTraffic(
      double exponent, long objects, double oneHit, int requests, int limit) {
    SplittableRandom random = new SplittableRandom(7);
    ZipfRanks ranks = new ZipfRanks(objects, exponent);
    SampledObjects counts = new SampledObjects(limit);
    for (int i = 0; i < requests; i++) {
      counts.add(random.nextDouble() < oneHit ? -i : ranks.sample(random), 1, 0);
    }

    ZipfFit fit = ZipfFit.of(counts.requests(), counts.weight(), requests, true).orElseThrow();

    assertThat(fit.exponent()).isCloseTo(exponent, within(0.03));
    // A steep catalogue's tail is hardly ever requested, so a longer one and one-hit objects look
    // alike.
    if (exponent < 1) {
      assertThat(fit.oneHit()).isCloseTo(oneHit, within(0.02));
      assertThat(fit.objects()).isCloseTo(objects, withinPercentage(10));
    }
  }

  @Test
  void objectsThatNeverRepeatGiveNoFit() {
    assertThat(ZipfFit.of(LongStream.generate(() -> 1).limit(999).toArray(), 1, 999, true))
        .isEmpty();
  }

  @Test
  void aSampledObjectKeepsAllItsRequests() {
    SampledObjects counts = new SampledObjects(5_000);
    for (int i = 0; i < 300_000; i++) {
      counts.add(i % 100_000, 1, 10);
    }

    assertThat(counts.requests()).hasSizeLessThanOrEqualTo(5_000).containsOnly(3);
    assertThat(counts.sizes().length * counts.weight()).isCloseTo(100_000, withinPercentage(5));
  }
}
