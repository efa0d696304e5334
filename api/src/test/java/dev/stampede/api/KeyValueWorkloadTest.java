package dev.stampede.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyValueWorkloadTest {
  @Test
  void eachMethodSetsItsFieldOfThePlan() {
    MemcachedWorkload workload =
        MemcachedWorkload.of("127.0.0.1:1", "127.0.0.1:2")
            .protocol(MemcachedWorkload.Dialect.META)
            .keyspace("users", 500, Map.of("weight", 3, "ttl", "1min"))
            .keyFormat("user:{n}")
            .randomValues()
            .multiGet("1..20")
            .fillDelay(Duration.ofMillis(20))
            .fillsOnTop()
            .leases(Duration.ofSeconds(3))
            .weights(1, 7)
            .ejectAfter(5)
            .acceptDown();

    String yaml =
        LoadPlan.builder()
            .workload(workload)
            .set("phases", List.of(Map.of("duration", "1s")))
            .build()
            .toYaml();

    assertThat(yaml)
        .contains(
            "name: users",
            "key_format: user:{n}",
            "values: random",
            "multi_get: 1..20",
            "cache_aside: true",
            "delay: 20ms",
            "on_top: true",
            "ttl: 3s",
            "- 7",
            "on_server_loss: eject",
            "eject_after: 5",
            "accept_down: true");
    assertThat(LoadPlan.parse(yaml).toYaml()).isEqualTo(yaml);
  }

  @Test
  void aTraceTakesThePlaceOfTheMix(@TempDir Path directory) throws IOException {
    Path trace = Files.writeString(directory.resolve("keys.csv"), "1,a,5\n");

    String yaml =
        LoadPlan.builder()
            .workload(
                RedisWorkload.of("127.0.0.1:1")
                    .trace(trace)
                    .columns("time=1,key=2,size=3")
                    .speed(0.5))
            .set("phases", List.of(Map.of("duration", "1s")))
            .build()
            .toYaml();

    assertThat(yaml).contains("trace: " + trace, "speed: 0.5x", "time=1,key=2,size=3");
    assertThat(LoadPlan.parse(yaml).toYaml()).isEqualTo(yaml);
  }
}
