package dev.stampede.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.plan.Threshold;
import dev.stampede.plan.ThresholdFilter;
import org.junit.jupiter.api.Test;

class ThresholdSpecTest {
  @Test
  void filtersGoBetweenTheMetricAndTheComparison() {
    ThresholdSpec narrowed =
        ThresholdSpec.errorsAtMost(0.01).where("phase", "peak").on("web").where("name", "$1 <a>");

    assertThat(narrowed).hasToString("web.errors{phase=peak,name=$1 <a>} <= 1%");
    assertThat(Threshold.parse(narrowed.toString()).filter())
        .isEqualTo(new ThresholdFilter("peak", "", "", "$1 <a>"));
  }
}
