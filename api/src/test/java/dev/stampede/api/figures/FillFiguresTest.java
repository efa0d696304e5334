package dev.stampede.api.figures;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.results.Figures;
import dev.stampede.results.Verdict;
import dev.stampede.testing.RealMemcached;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds what a miss costs against memcached's own counters. */
class FillFiguresTest {
  @TempDir Path directory;

  @Test
  void fillsOnTopLeaveTheWholeRateToTheGets() {
    try (RealMemcached server = RealMemcached.start(directory)) {
      Figures total =
          run(server, "keyspace: {keys: 1000000000}, fill: {on_top: true}", "duration: 400ms");

      assertThat(server.stat("cmd_get") + total.unsent()).isEqualTo(200);
      assertThat(total.counter("fills")).isEqualTo(server.stat("cmd_set")).isPositive();
      assertThat(total.scheduled()).isEqualTo(200 + total.counter("on_top"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"set", "add"})
  void everyFillOfAKeyButTheFirstIsADuplicate(String command) {
    try (RealMemcached server = RealMemcached.start(directory)) {
      Figures total =
          run(
              server,
              "keyspace: {keys: 3}, fill: {delay: 60ms, command: " + command + "}",
              "requests: 200");

      assertThat(total.counter("fills")).isEqualTo(server.stat("cmd_set"));
      assertThat(total.counter("duplicate_fills"))
          .isEqualTo(server.stat("cmd_set") - server.stat("curr_items"))
          .isPositive();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "1..3"})
  void withLeasesEachKeyIsFilledOnce(String width) {
    try (RealMemcached server = RealMemcached.start(directory)) {
      Figures total =
          run(
              server,
              "protocol: meta, multi_get: "
                  + width
                  + ", keyspace: {keys: 3}, fill: {delay: 40ms, leases: {ttl: 5min}}",
              "duration: 500ms");

      assertThat(total.counter("leases_won")).isEqualTo(3);
      assertThat(server.stat("cmd_set")).isEqualTo(total.counter("fills")).isLessThanOrEqualTo(3);
      assertThat(total.counter("lease_waits")).isEqualTo(total.counter("misses") - 3).isPositive();
      // To memcached, a lease's placeholder is a hit.
      assertThat(total.counter("hits") + total.counter("misses"))
          .isEqualTo(server.stat("get_hits"));
    }
  }

  @Test
  void aDeletedValueIsServedStaleWhileOneClientFills() {
    try (RealMemcached server = RealMemcached.start(directory)) {
      Figures total =
          run(
              server,
              "protocol: meta, keyspace: {keys: 1}, preload: true, mix: {get: 90%, delete: 10%},"
                  + " fill: {delay: 1h, leases: {ttl: 5min, stale: true}}",
              "requests: 200");

      assertThat(total.counter("misses")).isZero();
      assertThat(total.counter("verified")).isEqualTo(server.stat("get_hits"));
      assertThat(total.counter("stale_hits")).isGreaterThan(total.counter("leases_won"));
      assertThat(total.counter("leases_won")).isPositive();
    }
  }

  private Figures run(RealMemcached server, String section, String goal) {
    return LocalRun.of(
            directory,
            """
            workloads: [{concurrency: 8, rate: 500/s, arrival: even, timeout: 30s,
              memcached: {servers: '%s', cache_aside: true, verify: 1, %s%s}}]
            phases: [{%s}]
            threads: 2
            jit_warmup: 0s
            """
                .formatted(
                    server.address(),
                    section.contains("mix") ? "" : "mix: {get: 1}, ",
                    section,
                    goal))
        .expect(Verdict.PASSED)
        .total();
  }
}
