package dev.stampede.results;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.stats.Counters;
import dev.stampede.stats.Health;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnLagShareTest {
  private static MadeUpTotals run(String thresholds) {
    return new MadeUpTotals(
        """
        workloads: [{name: web, rate: 100/s, http: {url: "http://127.0.0.1:1/"}}]
        phases: [{duration: 10s}]
        thresholds: [%s]
        """
            .formatted(thresholds));
  }

  /** 950 replies in 200us, and 50 in 2ms, of which so much was own lag. */
  private static RunResult result(String thresholds, long ownLag, Health health) {
    MadeUpTotals run = run(thresholds);
    run.add(
        0,
        health,
        Replies.of(0, "a:1", "", 200, 950, 200, 0),
        Replies.of(0, "a:1", "", 200, 50, 2_000, ownLag));
    return run.result(10);
  }

  @Test
  void overAFifthOfThe99thPercentileIsSaidWithItsCause() {
    OwnLagShare lag = result("", 1_500, new Health(1, 0, 0.4, 0)).ownLag();

    assertThat(lag.netP99Us()).isEqualTo(500);
    assertThat(lag.p99Share()).isEqualTo(0.75);
    assertThat(lag.warning().orElseThrow())
        .contains("75% of the p99", "500us", "0.4 s in garbage collection", "larger heap");
  }

  @Test
  void aFifthIsNotSaid() {
    assertThat(result("", 400, Health.FINE).ownLag().warning()).isEmpty();
  }

  @Test
  void eachCauseHasItsRemedy() {
    assertThat(result("", 1_500, new Health(9, 0, 0, 0)).ownLag().remedy()).contains("threads");
    assertThat(result("", 1_500, new Health(1, 0, 0, 2)).ownLag().cause()).contains("throttled");
    assertThat(result("", 1_500, new Health(1, 0, 0, 0.0, 3)).ownLag().remedy())
        .contains("--jit-warmup");
    assertThat(result("", 1_500, Health.FINE).ownLag().remedy()).contains("--pin");
  }

  @ParameterizedTest
  @CsvSource({
    "p99 < 3ms, PASSED",
    "p99 < 1ms, INVALID",
    "mean < 250us, INVALID",
    "first_byte.p99 < 1ms, INVALID",
    "p99 < 400us, FAILED",
    "p99 > 3ms, FAILED",
    "own_lag.p99 < 1ms, FAILED",
    "'p99 < 1ms, throughput > 500/s', FAILED"
  })
  void onlyAThresholdThatOwnLagAloneMadeMissIsInvalid(String thresholds, Verdict verdict) {
    assertThat(result(thresholds, 1_500, Health.FINE).verdict()).isEqualTo(verdict);
  }

  @Test
  void aClosedLoopsSlowRepliesAreNotExcusedByAnotherWorkloadsLag() {
    MadeUpTotals run = run("p99 < 1ms");
    Tally closed =
        new Tally()
            .add(Counters.SCHEDULED, 100)
            .add(Counters.COMPLETED, 100)
            .add(Timing.RESPONSE, Replies.times(1_800, 100));
    run.add(
        0,
        Health.FINE,
        Replies.of(0, "a:1", "", 200, 900, 2_000, 1_900),
        new Slice(0, new SeriesKey("web", "get", "b:1"), closed));

    assertThat(run.result(10).verdict()).isEqualTo(Verdict.FAILED);
    assertThat(run.result(10).ownLag().netP99Us()).isEqualTo(1_800);
  }
}
