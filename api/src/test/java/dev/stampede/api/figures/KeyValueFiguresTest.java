package dev.stampede.api.figures;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.results.Figures;
import dev.stampede.results.Verdict;
import dev.stampede.testing.RealMemcached;
import dev.stampede.testing.ScriptedServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.nio.file.Path;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds a memcached run's figures against what its servers did. */
class KeyValueFiguresTest {
  private static final String GETS = "keyspace: {keys: 10000}, preload: false, mix: {get: 1}, ";

  @TempDir Path directory;

  // No shard answers until all three have been asked, so legs that went in turn would time out.
  @ParameterizedTest
  @CsvSource({"6, '', requests", "6, ', rate: 60/s', requests", "120, '', keys"})
  void aMultiGetAsksItsShardsTogetherAndTakesAsLongAsTheSlowest(
      int goal, String pacing, String count) throws IOException {
    Phaser asked = new Phaser(3);
    try (ScriptedServer first = shard(asked, 0);
        ScriptedServer second = shard(asked, 0);
        ScriptedServer slow = shard(asked, 100)) {
      LocalRun run =
          run(
              String.join(",", first.address(), second.address(), slow.address()),
              "concurrency: 1" + pacing,
              GETS + "multi_get: 60, count: " + count,
              "phases: [{requests: " + goal + "}]\nthresholds: [multi_get.p50 < 100ms]");

      Figures total = run.expect(Verdict.FAILED).total();
      assertThat(total.completed()).isEqualTo(6);
      assertThat(total.multiGetUs().count()).isEqualTo(2);
      assertThat(total.multiGetUs().mean()).isGreaterThanOrEqualTo(100_000);
      assertThat(total.multiGetUs().max()).isGreaterThanOrEqualTo(total.responseUs().max());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "timeout: 1min | pipeline: 4, protocol: meta, cache_aside: true",
        "rate: 50k/s | protocol: binary",
        "timeout: 30s | udp: gets"
      })
  void aGoalInKeysIsExactOverShards(String workload, String section) {
    try (RealMemcached first = RealMemcached.start(directory);
        RealMemcached second = RealMemcached.start(directory)) {
      Figures total =
          run(
                  first.address() + "," + second.address(),
                  "concurrency: 3, " + workload,
                  "keyspace: {keys: 5000}, preload: false, value_size: 10, multi_get: 60, count: keys, "
                      + section,
                  "threads: 2\nphases: [{requests: 3001}]")
              .expect(Verdict.PASSED)
              .total();

      long gets = first.stat("cmd_get") + second.stat("cmd_get");
      assertThat(gets + first.stat("cmd_set") + second.stat("cmd_set")).isEqualTo(3001);
      assertThat(total.counter("hits") + total.counter("misses")).isEqualTo(gets);
      assertThat(total.multiGetUs().count()).isBetween(gets / 60 - 3, gets / 60);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'keyspace: {keys: 100}, preload: false', get, false",
    "window: {size: 64}, get, false",
    "window: {size: 64}, delete, true"
  })
  void theMixHoldsOverManyClientsOrANoteSaysWhyNot(String objects, String command, boolean forced) {
    try (RealMemcached server = RealMemcached.start(directory)) {
      LocalRun run =
          run(
                  server.address(),
                  "concurrency: 300, think_time: 1h",
                  objects + ", mix: {" + command + ": 95%, set: 5%}",
                  "threads: 1\nphases: [{requests: 300}]")
              .expect(Verdict.PASSED);

      Figures total = run.total();
      long extra = total.counter("forced_sets") - total.counter("skipped_sets");
      assertThat(server.stat("cmd_set") - extra).isBetween(14L, 16L);
      assertThat(extra > 1).isEqualTo(forced);
      assertThat(run.json().toString().contains("The mix did not hold")).isEqualTo(forced);
    }
  }

  @Test
  void aWaitForALoginIsSendLag() throws IOException {
    AtomicInteger logins = new AtomicInteger();
    ScriptedServer.Script slowToTakeItBack =
        socket -> {
          BufferedReader in = lines(socket);
          in.readLine();
          in.readLine();
          boolean again = logins.getAndIncrement() > 0;
          Thread.sleep(again ? 200 : 0);
          ScriptedServer.write(socket, "STORED\r\n");
          while (in.readLine() != null && again) {
            ScriptedServer.write(socket, "END\r\n");
          }
        };
    try (ScriptedServer server = new ScriptedServer(slowToTakeItBack)) {
      Figures total =
          run(
                  server.address(),
                  "concurrency: 1",
                  GETS + "auth: {user: u, password: p}",
                  "phases: [{requests: 2}]")
              .total();

      assertThat(total.completed()).isOne();
      assertThat(total.sendLagUs().max()).isGreaterThanOrEqualTo(200_000);
      assertThat(total.serviceUs().max()).isLessThan(total.responseUs().max() - 190_000);
    }
  }

  private LocalRun run(String servers, String workload, String section, String rest) {
    return LocalRun.of(
        directory,
        "workloads: [{%s, memcached: {servers: ['%s'], %s}}]\n%s"
            .formatted(workload, servers.replace(",", "','"), section, rest));
  }

  private static ScriptedServer shard(Phaser asked, long delayMillis) throws IOException {
    return new ScriptedServer(
        socket -> {
          for (BufferedReader in = lines(socket); in.readLine() != null; ) {
            try {
              asked.awaitAdvanceInterruptibly(asked.arrive(), 60, SECONDS);
            } catch (TimeoutException e) {
              return;
            }
            Thread.sleep(delayMillis);
            ScriptedServer.write(socket, "END\r\n");
          }
        });
  }

  private static BufferedReader lines(Socket socket) throws IOException {
    return new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII));
  }
}
