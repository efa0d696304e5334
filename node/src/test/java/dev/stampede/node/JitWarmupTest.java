package dev.stampede.node;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JitWarmupTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "concurrency: 1 | duration: 1min               |                  | 150",
        "rate: 100/s    | duration: 1min               |                  | 3000",
        "rate: 100/s    | duration: 2s                 |                  | 1000",
        "rate: 100/s    | duration: 1min, requests: 80 |                  | 400",
        "rate: 100/s    | requests: 1                  |                  | 150",
        "rate: 100/s    | duration: 1min               | jit_warmup: 0s,  | 0",
        "concurrency: 1 | duration: 1s                 | jit_warmup: 10s, | 10000"
      })
  void aRunWithARateMaySpendHalfItsLengthAndAtMostThreeSeconds(
      String workload, String phase, String field, long millis) {
    String text =
        "{%s workloads: [{in_memory: {}, %s}], phases: [{%s}]}"
            .formatted(field == null ? "" : field, workload, phase);
    Plan plan = new PlanBuilder(Yaml.parse(text, "plan"), BindContext.NONE).bind(Plan.class);

    assertThat(JitWarmup.allowed(plan, JitWarmup.LONGEST)).hasMillis(millis);
  }
}
