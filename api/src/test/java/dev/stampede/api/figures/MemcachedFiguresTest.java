package dev.stampede.api.figures;

import static java.util.function.UnaryOperator.identity;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.results.Figures;
import dev.stampede.results.RunResult;
import dev.stampede.results.Verdict;
import dev.stampede.testing.RealMemcached;
import dev.stampede.testing.ScriptedServer;
import dev.stampede.testing.TcpRelay;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds a result's figures to memcached's own counters, and to the lines that reached it. */
class MemcachedFiguresTest {
  @TempDir Path directory;

  @Test
  void eachTargetHasItsOwnServersCounts() {
    try (RealMemcached first = RealMemcached.start(directory);
        RealMemcached second = RealMemcached.start(directory)) {
      RunResult result =
          run(
              first.address() + "," + second.address(),
              3,
              "keyspace: {keys: 300}, mix: {get: 75%, set: 25%}, key_size: 30, value_size: 70",
              "phases: [{requests: 600}]");

      for (RealMemcached server : List.of(first, second)) {
        Figures own =
            result.targets().stream()
                .filter(target -> target.name().equals(server.address()))
                .findAny()
                .orElseThrow()
                .figures();
        long hits = server.stat("get_hits");
        long gets = server.stat("cmd_get");
        assertThat(own.completed()).isEqualTo(gets + server.stat("cmd_set"));
        assertThat(own.counter("hits")).isEqualTo(hits).isPositive();
        assertThat(own.counter("misses")).isEqualTo(server.stat("get_misses")).isPositive();
        assertThat(own.hitRatio()).isEqualTo(hits / (double) gets);
        assertThat(own.counter("object_bytes"))
            .isEqualTo((30 + 70) * (hits + server.stat("cmd_set")));
      }
    }
  }

  @Test
  void bytesAndRefusedAddsAreThoseOnTheWire() throws IOException {
    AtomicLong written = new AtomicLong();
    AtomicLong read = new AtomicLong();
    AtomicLong refused = new AtomicLong();
    try (RealMemcached server = RealMemcached.start(directory);
        ScriptedServer relay =
            TcpRelay.start(
                0,
                server.port(),
                line -> {
                  written.addAndGet(line.length() + 1L);
                  return line;
                },
                line -> {
                  read.addAndGet(line.length() + 1L);
                  refused.addAndGet(line.equals("NOT_STORED\r") ? 1 : 0);
                  return line;
                })) {
      Figures total =
          run(
                  relay.address(),
                  2,
                  "keyspace: {keys: 50}, mix: {get: 50%, add: 50%}, pipeline: 4",
                  "phases: [{requests: 300}]")
              .total();

      assertThat(total.counter("bytes_written")).isEqualTo(written.get());
      assertThat(total.counter("bytes_read")).isEqualTo(read.get());
      assertThat(total.counter("not_stored")).isEqualTo(refused.get()).isPositive();
    }
  }

  @Test
  void everyHangUpIsADisconnectAndEveryReturnAReconnect() throws IOException {
    AtomicLong gets = new AtomicLong();
    try (RealMemcached server = RealMemcached.start(directory);
        ScriptedServer relay =
            TcpRelay.start(
                0,
                server.port(),
                line -> List.of(10L, 20L).contains(gets.incrementAndGet()) ? "quit\r" : line,
                identity())) {
      Figures total =
          run(
                  relay.address(),
                  1,
                  "keyspace: {keys: 9}, mix: {get: 1}",
                  "phases: [{requests: 30}]\nthresholds: [errors < 30]")
              .total();

      assertThat(total.counters())
          .containsEntry("disconnects", 2L)
          .containsEntry("reconnects", 2L)
          .containsEntry("connections_opened", 3L);
      assertThat(total.completed()).isEqualTo(server.stat("cmd_get"));
    }
  }

  private RunResult run(String servers, int clients, String section, String rest) {
    return LocalRun.of(
            directory,
            "workloads: [{concurrency: %d, timeout: 1min, memcached: {servers: ['%s'], preload: false, %s}}]\n%s"
                .formatted(clients, servers.replace(",", "','"), section, rest))
        .expect(Verdict.PASSED)
        .result();
  }
}
