package dev.stampede.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.redis.plan.RedisTraffic;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class RedisWorkloadTest {
  @Test
  void theBuilderWritesTheSectionAndNotThePassword() {
    RedisWorkload workload =
        RedisWorkload.of("127.0.0.1").resp(3).db(2).auth("app", "${hunter2}").command("TIME", 0.3);
    LoadPlan plan =
        LoadPlan.builder()
            .workload(workload)
            .phase(PhaseSpec.ofDuration(Duration.ofSeconds(1)))
            .build();

    assertThat(traffic(plan).describe())
        .isEqualTo("redis 127.0.0.1:6379 (RESP3, db 2), 7% set, 63% get, 30% time");
    assertThat(traffic(plan).auth().password().value()).isEqualTo("${hunter2}");
    assertThat(plan.toYaml()).doesNotContain("hunter2");
  }

  @Test
  void aNewTargetKeepsWhatTheUrlSaidAndTakesTheCountersAlong() {
    LoadPlan plan =
        LoadPlan.parse(
            """
            workloads: {redis: {servers: 'rediss://app:hunter2@127.0.0.1:1/4'}}
            phases: {requests: 1}
            target_counters: {redis: 'redis://watcher:other@127.0.0.1:1'}
            """);
    LoadPlan moved = plan.withTarget("127.0.0.1:2");

    assertThat(moved.toYaml()).isEqualTo(plan.toYaml().replace("127.0.0.1:1", "127.0.0.1:2"));
    assertThat(traffic(moved).auth().password().value()).isEqualTo("hunter2");
  }

  private static RedisTraffic traffic(LoadPlan plan) {
    return (RedisTraffic) plan.plan().workloads().get(0).traffic();
  }
}
