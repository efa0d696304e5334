package dev.stampede.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.stampede.cli.fixture.Run;
import dev.stampede.results.Figures;
import dev.stampede.results.Stop;
import dev.stampede.testing.Ports;
import dev.stampede.testing.RealMemcached;
import dev.stampede.testing.ScriptedServer;
import dev.stampede.testing.Spawned;
import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadTargetTest {
  private static final String OK = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok";

  @TempDir Path directory;

  /** The plan asks for an hour, so only the cause can end it within the test's time limit. */
  private Run load(String command, String target, Object... more) {
    return Run.load(
        directory,
        Stream.concat(Stream.of(command, target, "--duration", "1h", "-c", 2), Stream.of(more))
            .toArray());
  }

  @Test
  void aRefusedConnectionAbortsBeforeAnyLoad() {
    Run run = load("http", "127.0.0.1:" + Ports.free()).expectExit(3);

    assertThat(run.result().stop()).isEqualTo(Stop.TARGET_DOWN);
    assertThat(run.out()).contains("connection refused by 127.0.0.1");
  }

  @Test
  void aSilentTargetTripsTheIdleTimeoutAndItsWaitsAreTimed() throws IOException {
    try (ScriptedServer server = new ScriptedServer(ScriptedServer.eachRequest(socket -> {}))) {
      Run run =
          load("http", server.url(), "--timeout", "600ms", "--idle-timeout", "1s").expectExit(3);

      assertThat(run.result().stop()).isEqualTo(Stop.IDLE_TIMEOUT);
      assertThat(run.total().errorsByKind()).containsKey("timeout");
      assertThat(run.total().responseUs().count()).isEqualTo(run.total().scheduled());
      assertThat(run.total().responseUs().max()).isGreaterThanOrEqualTo(600_000);
    }
  }

  @Test
  void theWrongProtocolOnThePortFailsEitherWayRound() throws IOException {
    try (RealMemcached memcached = RealMemcached.start(directory);
        ScriptedServer web =
            new ScriptedServer(
                socket -> {
                  while (socket.getInputStream().read(new byte[4_096]) > 0) {
                    ScriptedServer.write(socket, "HTTP/1.1 400 Bad Request\r\n\r\n");
                  }
                })) {
      assertThat(load("http", memcached.address(), "--think-time", "10ms").expectExit(1).out())
          .contains("no valid reply", memcached.address());
      assertThat(load("memcached", web.address(), "--think-time", "10ms").expectExit(1).out())
          .contains("no valid reply", "malformed_reply");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'HTTP/1.1 200 OK\r\nContent-Length: x\r\n\r\n','',malformed_reply",
    "'HTTP/1.1 200 OK\r\n','X-More: of this\r\n',malformed_reply",
    "'HTTP/1.1 200 OK\r\n\r\n',more,endless_reply"
  })
  void aMalformedOrEndlessReplyFailsWithItsCause(String start, String forEver, String kind)
      throws IOException {
    try (ScriptedServer server =
        new ScriptedServer(
            ScriptedServer.eachRequest(
                socket -> {
                  ScriptedServer.write(socket, start);
                  while (!forEver.isEmpty()) {
                    ScriptedServer.write(socket, forEver.repeat(1_000));
                  }
                }))) {
      Run run =
          load(
                  "http",
                  server.url(),
                  "--timeout",
                  kind.equals("endless_reply") ? "700ms" : "60s",
                  "--think-time",
                  "10ms")
              .expectExit(1);

      assertThat(run.result().stop()).isEqualTo(Stop.ERRORS);
      assertThat(run.result().reasons().get(0)).contains(kind);
    }
  }

  @Test
  void aTargetThatDiesAbortsWithWhatWasMeasured() throws IOException {
    CountDownLatch served = new CountDownLatch(20);
    ScriptedServer server =
        new ScriptedServer(
            ScriptedServer.eachRequest(
                socket -> {
                  ScriptedServer.write(socket, OK);
                  served.countDown();
                }));
    CompletableFuture<Run> running =
        CompletableFuture.supplyAsync(
            () -> load("http", server.url(), "--rate", "100/s", "--set", "down_timeout=1s"));
    try (server) {
      await().atMost(Spawned.PATIENCE).until(() -> served.getCount() == 0);
    }

    Run run = running.join().expectExit(3);
    assertThat(run.result().stop()).isEqualTo(Stop.TARGET_DOWN);
    assertThat(run.total().completed()).isGreaterThanOrEqualTo(18);
  }

  @Test
  void aReusedConnectionThatClosesUnansweredIsRetriedOnlyWhenThatIsSafe() throws IOException {
    try (ScriptedServer server =
        new ScriptedServer(
            socket -> {
              ScriptedServer.readHead(socket.getInputStream());
              ScriptedServer.write(socket, OK);
              ScriptedServer.readHead(socket.getInputStream());
            })) {
      Figures gets =
          Run.load(directory, "http", server.url(), "-c", 1, "--requests", 10)
              .expectExit(0)
              .total();
      Figures posts =
          Run.load(directory, "http", server.url(), "-c", 1, "--requests", 10, "-X", "POST")
              .expectExit(1)
              .total();

      assertThat(gets.completed()).isEqualTo(10);
      assertThat(gets.counter("retries")).isEqualTo(9);
      assertThat(posts.errorsByKind()).isEqualTo(Map.of("connection_closed", 5L));
    }
  }

  @Test
  void anIpv6TargetIsReached() throws IOException {
    Assumptions.assumeTrue(
        NetworkInterface.getByInetAddress(InetAddress.getAllByName("::1")[0]) != null,
        "no IPv6 loopback");
    try (ScriptedServer server =
        new ScriptedServer(
            InetAddress.getAllByName("::1")[0],
            0,
            ScriptedServer.eachRequest(socket -> ScriptedServer.write(socket, OK)))) {
      assertThat(
              Run.load(directory, "http", "http://[::1]:" + server.port(), "--requests", 5)
                  .expectExit(0)
                  .total()
                  .completed())
          .isEqualTo(5);
    }
  }
}
