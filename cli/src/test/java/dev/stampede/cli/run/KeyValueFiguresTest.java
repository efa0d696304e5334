package dev.stampede.cli.run;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.RealMemcached;
import dev.stampede.cli.fixture.Run;
import dev.stampede.cli.fixture.ScriptedServer;
import dev.stampede.results.Figures;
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
import org.junit.jupiter.params.provider.ValueSource;

/** Holds a memcached run's figures against what its servers did. */
class KeyValueFiguresTest {
  private static final String GETS = "--keys 10000 --no-preload --mix get=1 ";

  @TempDir Path directory;

  // No shard answers until all three have been asked, so legs that went in turn would time out.
  @ParameterizedTest
  @ValueSource(
      strings = {"--requests 6", "--requests 6 --rate 60/s", "--requests 120 --count keys"})
  void aMultiGetAsksItsShardsTogetherAndTakesAsLongAsTheSlowest(String goal) throws IOException {
    Phaser asked = new Phaser(3);
    try (ScriptedServer first = shard(asked, 0);
        ScriptedServer second = shard(asked, 0);
        ScriptedServer slow = shard(asked, 100)) {
      Run run =
          run(
              String.join(",", first.address(), second.address(), slow.address()),
              GETS + "--multi-get 60 -c 1 --threshold multi_get.p50<100ms " + goal);

      Figures total = run.expectExit(1).total();
      assertThat(total.completed()).isEqualTo(6);
      assertThat(total.multiGetUs().count()).isEqualTo(2);
      assertThat(total.multiGetUs().mean()).isGreaterThanOrEqualTo(100_000);
      assertThat(total.multiGetUs().max()).isGreaterThanOrEqualTo(total.responseUs().max());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--pipeline 4 --protocol meta --cache-aside",
        "--rate 50k/s --threads 2 --protocol binary",
        "--udp gets --timeout 30s"
      })
  void aGoalInKeysIsExactOverShards(String options) {
    try (RealMemcached first = RealMemcached.start(directory);
        RealMemcached second = RealMemcached.start(directory)) {
      Figures total =
          run(
                  first.address() + "," + second.address(),
                  "--keys 5000 --no-preload --value-size 10 --multi-get 60 -c 3 --count keys --requests 3001 "
                      + options)
              .expectExit(0)
              .total();

      long gets = first.stat("cmd_get") + second.stat("cmd_get");
      assertThat(gets + first.stat("cmd_set") + second.stat("cmd_set")).isEqualTo(3001);
      assertThat(total.counter("hits") + total.counter("misses")).isEqualTo(gets);
      assertThat(total.multiGetUs().count()).isBetween(gets / 60 - 3, gets / 60);
    }
  }

  @ParameterizedTest
  @CsvSource({"--keys 100 --no-preload, false", "--window 64, true"})
  void theMixHoldsOverManyClientsOrANoteSaysWhyNot(String objects, boolean forced) {
    try (RealMemcached server = RealMemcached.start(directory)) {
      Run run =
          run(
                  server.address(),
                  objects + " -c 300 --requests 300 --think-time 1h --mix get=95%,set=5%")
              .expectExit(0);

      Figures total = run.total();
      long extra = total.counter("forced_sets") - total.counter("skipped_sets");
      assertThat(server.stat("cmd_set") - extra).isBetween(14L, 16L);
      assertThat(extra > 0).isEqualTo(forced);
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
          run(server.address(), GETS + "-c 1 --requests 2 --user u --password p").total();

      assertThat(total.completed()).isOne();
      assertThat(total.sendLagUs().max()).isGreaterThanOrEqualTo(200_000);
      assertThat(total.serviceUs().max()).isLessThan(total.responseUs().max() - 190_000);
    }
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

  private Run run(String servers, String options) {
    return Run.load(directory, (Object[]) ("memcached " + servers + " " + options).split(" "));
  }
}
