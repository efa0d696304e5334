package dev.stampede.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Threshold;
import dev.stampede.stats.Metric;
import dev.stampede.stats.Timing;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThresholdInputTest {
  private static Plan plan(String workload, String threshold) {
    return new MadeUpTotals(
            """
            workloads: [{name: %s, http: {url: "http://127.0.0.1:1/"}}]
            phases: [{name: peak, duration: 1s}]
            thresholds: ['%s']
            """
                .formatted(workload, threshold))
        .plan;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p99{phase=peek} < 1s | Did you mean "peak"
          p99{phaze=peak} < 1s | unknown filter "phaze"
          p99{} < 1s | is not a filter
          p99{phase=peak < 1s | is not a threshold
          p99{status=ok} < 1s | is not a status
          p99{status=200,status=206} < 1s | gives status twice
          p99{name=home} < 1s | no request named "home"
          p99{target=127.0.0.1:2} < 1s | no target "127.0.0.1:2"
          offload > 90% | needs an origin
          own_lag.p99 < 1ms | no workload with a rate
          get.connect.p99 < 1ms | is about connections
          read_rate > 5MB | is not a bit rate
          """)
  void aThresholdThatCouldNeverHoldIsRefusedAtItsLine(String threshold, String message) {
    assertThatThrownBy(() -> plan("web", threshold))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("plan:3", message);
  }

  @Test
  void aWorkloadThatIsNamedLikeATimeKeepsItsThresholds() {
    Threshold threshold = plan("connect", "connect.p99 < 1s").thresholds().get(0);

    assertThat(threshold.scope()).isEqualTo("connect");
    assertThat(threshold.metric()).isEqualTo(new Metric.Percentile(Timing.RESPONSE, 99));
  }

  @Property(tries = 300, seed = "1")
  void anyFilterIsReadAgainFromItsOwnTextOrRefused(
      @ForAll @Chars({'{', '}', '=', ',', ':', ' ', '<', 'a'}) @StringLength(max = 8) String name) {
    Threshold threshold;
    try {
      threshold = Threshold.parse("p99{name=" + name + "} < 1s");
    } catch (InputException refused) {
      assertThat(refused.getMessage()).contains("filter");
      return;
    }
    assertThat(threshold.filter().name()).isEqualTo(name.strip());
    assertThat(Threshold.parse(threshold.toString())).isEqualTo(threshold);
  }
}
