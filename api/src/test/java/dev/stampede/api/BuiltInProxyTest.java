package dev.stampede.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class BuiltInProxyTest {
  @Test
  void aCollapsingProxyFetchesAnObjectOnceHoweverManyAsk() {
    try (LoadGenerator generator = LoadGenerator.inProcess();
        BuiltInServer origin = BuiltInServer.origin();
        BuiltInServer proxy =
            BuiltInServer.collapsingProxy(origin.address(), Duration.ofMinutes(1))) {
      String yaml =
          "{workloads: {concurrency: 20, http: {url: '%s/bytes/100000/a'}}, phases: {requests: 100}, max_lag: 30s, jit_warmup: 0}";
      LoadPlan plan =
          LoadPlan.parse(yaml.formatted(proxy.address())).toBuilder()
              .targetCounters(TargetCountersSpec.command("echo 'm{a=\"b\"} 4'").name("c"))
              .threshold(ThresholdSpec.of("end(c.m{a=\"b\"}) = 4").where("phase", "main"))
              .build();

      assertThat(generator.run(plan).reasons()).isEmpty();
      assertThat(origin.counters()).containsEntry("requests", 1L);
      assertThat(proxy.counters()).containsEntry("proxy.hits", 99L);
    }
  }
}
