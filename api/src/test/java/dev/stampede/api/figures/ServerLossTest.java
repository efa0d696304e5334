package dev.stampede.api.figures;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.results.Figures;
import dev.stampede.results.RunResult;
import dev.stampede.results.Verdict;
import dev.stampede.testing.Ports;
import dev.stampede.testing.RealMemcached;
import dev.stampede.testing.ScriptedServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What one lost server of two does to a run. */
class ServerLossTest {
  @TempDir Path directory;

  // Two clients that each waited out every timeout would take a minute over these requests.
  @Test
  void aFrozenServerHoldsUpOnlyItsOwnRequests() throws IOException {
    try (RealMemcached healthy = RealMemcached.start(directory);
        ScriptedServer frozen =
            new ScriptedServer(socket -> socket.getInputStream().readAllBytes())) {
      RunResult result =
          run(healthy, frozen.address(), "concurrency: 2, timeout: 1500ms", "", 150).result();

      Figures others = LocalRun.part(result.targets(), healthy.address());
      Figures own = LocalRun.part(result.targets(), frozen.address());
      assertThat(others.completed()).isEqualTo(healthy.stat("cmd_get")).isGreaterThan(40);
      assertThat(others.responseUs().p50()).isLessThan(1_500_000);
      assertThat(own.errors()).isEqualTo(150 - others.completed());
      assertThat(own.responseUs().count()).isEqualTo(own.errors());
      assertThat(own.responseUs().min()).isGreaterThanOrEqualTo(1_498_000);
    }
  }

  @Test
  void aServerIsEjectedAfterItsFailuresAndBroughtBackByAProbe() throws IOException {
    AtomicInteger connections = new AtomicInteger();
    try (RealMemcached healthy = RealMemcached.start(directory);
        ScriptedServer flaky =
            new ScriptedServer(
                socket -> {
                  // It hangs up on three requests, and then on two probes.
                  boolean back = connections.incrementAndGet() > 5;
                  BufferedReader in =
                      new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII));
                  for (String line = in.readLine(); back && line != null; line = in.readLine()) {
                    ScriptedServer.write(
                        socket, line.startsWith("get") ? "END\r\n" : "NOT_FOUND\r\n");
                  }
                })) {
      RunResult result =
          run(
                  healthy,
                  flaky.address(),
                  "concurrency: 1, timeout: 30s",
                  "on_server_loss: eject, eject_after: 3, probe_interval: 10ms,",
                  500)
              .expect(Verdict.PASSED)
              .result();

      Figures own = LocalRun.part(result.targets(), flaky.address());
      assertThat(List.of(own.errors(), own.counter("ejections"), own.counter("rejoins")))
          .containsExactly(3L, 1L, 1L);
      assertThat(own.completed()).isEqualTo(497 - healthy.stat("cmd_get")).isPositive();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', ABORTED, false",
    "'accept_down: true,', FAILED, false",
    "'accept_down: true, on_server_loss: eject,', PASSED, true"
  })
  void aServerThatIsDownAtTheStartCanBeAccepted(String fields, Verdict verdict, boolean rehashed) {
    try (RealMemcached healthy = RealMemcached.start(directory)) {
      Figures total =
          run(healthy, "127.0.0.1:" + Ports.free(), "concurrency: 2", fields, 40)
              .expect(verdict)
              .total();

      assertThat(total.completed()).isEqualTo(healthy.stat("cmd_get"));
      assertThat(total.completed() == 40).isEqualTo(rehashed);
      assertThat(total.counter("down_at_start")).isEqualTo(fields.isEmpty() ? 0 : 1);
    }
  }

  private LocalRun run(
      RealMemcached healthy, String other, String workload, String section, int requests) {
    return LocalRun.of(
        directory,
        """
        workloads: [{%s, rate: 500/s, memcached: {%s servers: ['%s', '%s'],
          keyspace: {keys: 10000}, preload: false, mix: {get: 1}}}]
        phases: [{requests: %d}]
        threads: 1
        jit_warmup: 0s
        """
            .formatted(workload, section, other, healthy.address(), requests));
  }
}
