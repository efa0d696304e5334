package dev.stampede.api.figures;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.results.Figures;
import dev.stampede.results.RunResult;
import dev.stampede.results.Stop;
import dev.stampede.results.Verdict;
import dev.stampede.testing.ScriptedServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeasurementTest {
  private static final String OK = "HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n";

  @TempDir Path directory;
  private final AtomicLong seen = new AtomicLong();

  private LocalRun run(String plan) {
    return LocalRun.of(directory, plan);
  }

  @Test
  void aFreezeShowsInResponseTimeThoughFewRequestsWereInFlight() throws IOException {
    // The target answers nothing from its 100th request until a second has passed.
    ReentrantLock gate = new ReentrantLock();
    try (ScriptedServer server =
        new ScriptedServer(
            ScriptedServer.eachRequest(
                socket -> {
                  gate.lock();
                  try {
                    Thread.sleep(seen.incrementAndGet() == 100 ? 1_000 : 0);
                  } finally {
                    gate.unlock();
                  }
                  ScriptedServer.write(socket, OK);
                }))) {
      Figures total =
          run(
"""
workloads: [{concurrency: 4, rate: 500/s, arrival: even, timeout: 60s, http: {url: '%s'}}]
phases: [{requests: 1000}]
"""
                  .formatted(server.url()))
              .expect(Verdict.PASSED)
              .total();

      // Half of the requests fell due in the freeze, so a quarter waited 500 ms or more; only four
      // were on the wire.
      assertThat(total.responseUs().p75()).isGreaterThan(480_000);
      assertThat(total.sendLagUs().p75()).isGreaterThan(450_000);
      assertThat(total.serviceUs().p75()).isLessThan(total.responseUs().p75() / 2);
    }
  }

  @Test
  void phasesEndAtTheirFirstGoalAndRampsScaleTheLoad() throws IOException {
    try (ScriptedServer server =
        new ScriptedServer(
            ScriptedServer.eachRequest(
                socket -> {
                  seen.incrementAndGet();
                  ScriptedServer.write(socket, OK);
                }))) {
      RunResult result =
          run("""
          workloads:
            - {name: a, concurrency: 10, rate: 400/s, arrival: even, http: {url: '%1$s'}}
            - {name: b, concurrency: 10, rate: 200/s, arrival: even, http: {url: '%1$s', method: HEAD}}
          threads: 1
          drain: 60s
          phases:
            - {name: ramp, duration: 500ms, load: 0..100%%, measured: false}
            - {name: half, duration: 500ms, requests: 9999, population: 50%%}
            - {name: count, duration: 1h, requests: 77}
          """
                  .formatted(server.url()))
              .expect(Verdict.PASSED)
              .result();

      assertThat(result.phases())
          .extracting(phase -> phase.figures().scheduled())
          .containsExactly(150L, 150L, 77L);
      assertThat(result.total().scheduled()).isEqualTo(227);
      assertThat(result.phases().stream().mapToLong(phase -> phase.figures().completed()).sum())
          .isEqualTo(seen.get());
      assertThat(result.operations())
          .extracting(RunResult.Part::name)
          .containsExactly("a.get", "b.head");
    }
  }

  @Test
  void successAndErrorGoalsCountWhatTheServerAnswered() throws IOException {
    try (ScriptedServer server =
        new ScriptedServer(
            ScriptedServer.eachRequest(
                socket ->
                    ScriptedServer.write(
                        socket,
                        seen.incrementAndGet() % 3 == 0
                            ? OK.replace("200 OK", "503 Busy")
                            : OK)))) {
      String workload =
          "workloads: [{think_time: 1ms, http: {url: '"
              + server.url()
              + "'}}]\nthresholds: [errors < 50%]\n";

      Figures total = run(workload + "phases: [{successes: 201}]").expect(Verdict.PASSED).total();
      assertThat(total.completed()).isEqualTo(201);
      assertThat(total.errors()).isEqualTo(seen.get() / 3);

      RunResult stopped =
          run(workload + "phases: [{name: first, duration: 1h, errors: 10%}, {duration: 1h}]")
              .expect(Verdict.FAILED)
              .result();
      assertThat(stopped.stop()).isEqualTo(Stop.ERRORS);
      assertThat(stopped.phases()).extracting(RunResult.PhaseResult::name).containsExactly("first");
    }
  }
}
