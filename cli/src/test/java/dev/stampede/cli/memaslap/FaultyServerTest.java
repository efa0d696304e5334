package dev.stampede.cli.memaslap;

import static java.util.function.UnaryOperator.identity;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.stampede.cli.fixture.Run;
import dev.stampede.cli.fixture.StampedeProcess;
import dev.stampede.results.Stop;
import dev.stampede.testing.Ports;
import dev.stampede.testing.RealMemcached;
import dev.stampede.testing.ScriptedServer;
import dev.stampede.testing.Spawned;
import dev.stampede.testing.TcpRelay;
import dev.stampede.testing.UdpRelay;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each way that a server or the network misbehaves moves its own counter. */
class FaultyServerTest {
  @TempDir Path directory;
  private RealMemcached server;
  private final AtomicInteger seen = new AtomicInteger();

  @BeforeEach
  void startServer() {
    server = RealMemcached.start(directory);
  }

  @AfterEach
  void stopServer() {
    if (server != null) {
      server.close();
    }
  }

  @Test
  void everyCorruptValueIsCountedAndDescribed() throws IOException {
    Memaslap run =
        overTcp(
                "-x 1000 -d 5 -v 1 -b",
                identity(),
                line ->
                    line.length() > 1000 && seen.incrementAndGet() % 10 == 0
                        ? line.substring(0, 7) + "!" + line.substring(8)
                        : line)
            .exits(1);

    assertThat(run.get("verify_failed")).isEqualTo(seen.get() / 10).isPositive();
    assertThat(run.run().err())
        .containsPattern("verify_failed: key [\\w.-]{64} on 127.0.0.1:\\d+: byte 7 of 1024 is '!'");
  }

  @Test
  void aServerThatForgetsOverwritesFailsVerification() throws IOException {
    Memaslap run =
        overTcp(
                "-x 500 -v 1 -o 0.5",
                line -> line.replaceFirst("^set ", "add "),
                line -> line.replace("NOT_STORED", "STORED"))
            .exits(1);

    assertThat(run.get("verify_failed")).isPositive();
    assertThat(run.run().err()).contains("stale");
  }

  /**
   * With one client, what it does about a request lies between the relay's sight of the request
   * before and of the one after. So the relay's clock bounds each object's age from both sides.
   */
  @Test
  void objectsServedPastTheirLifetimeAreCounted() throws IOException {
    record Seen(boolean stores, String key, long millis) {}
    List<Seen> requests = new CopyOnWriteArrayList<>();
    UnaryOperator<String> neverExpires =
        line -> {
          if (line.startsWith("set ") || line.startsWith("get ")) {
            requests.add(
                new Seen(line.startsWith("set "), key(line), System.nanoTime() / 1_000_000));
          }
          return line.replace(" 0 1 1024", " 0 0 1024");
        };
    try (ScriptedServer relay = TcpRelay.start(0, server.port(), neverExpires, identity())) {
      Memaslap run =
          Memaslap.run(
                  directory,
                  "-c 1 -x 300 -P 100 -e 1 --ttl 1s --expiry-slack 1s -s " + relay.address())
              .exits(1);

      Map<String, Integer> storedBy = new HashMap<>();
      long surely = 0;
      long possibly = 0;
      for (int i = 0; i < requests.size(); i++) {
        Seen request = requests.get(i);
        if (request.stores()) {
          storedBy.put(request.key(), i);
        } else {
          int set = storedBy.get(request.key());
          // The lifetime and the slack make 2 s, and a window keeps times to 20 ms.
          surely += requests.get(i - 1).millis() - requests.get(set + 1).millis() > 2_002 ? 1 : 0;
          possibly += request.millis() - requests.get(set).millis() > 1_978 ? 1 : 0;
        }
      }
      assertThat(run.get("expired_get")).isPositive().isBetween(surely, possibly);
      assertThat(run.get("unexpired_unget")).isZero();
    }
  }

  @Test
  void objectsThatExpireEarlyAreCounted() throws IOException {
    Memaslap run =
        overTcp("-x 200 -e 1", line -> line.replace(" 0 60 1024", " 0 -1 1024"), identity())
            .exits(0);

    assertThat(run.get("unexpired_unget")).isEqualTo(server.stat("get_misses")).isPositive();
  }

  @Test
  void lostDatagramsTimeOutAndTheRunGoesOn() throws IOException {
    long began = System.nanoTime();
    Memaslap run =
        overUdp(
            "-x 200 --timeout 1s",
            datagram ->
                switch (seen.incrementAndGet()) {
                  case 50 -> List.of();
                  case 100 -> List.of(piece(datagram, 0, 4, 8, 3));
                  default -> List.of(datagram);
                });
    long seconds = (System.nanoTime() - began) / 1_000_000_000;

    // A busy machine may add timeouts, but each takes the one client a second.
    long timeouts = run.get("udp_timeout");
    assertThat(timeouts).isBetween(2L, seconds);
    assertThat(run.get("packet_drop"))
        .as("one whole reply, and 3 pieces of 4")
        .isEqualTo(1 + 3 + (timeouts - 2));
    assertThat(run.get("Ops") + timeouts).isEqualTo(200);
  }

  @Test
  void duplicatedDatagramsAreCountedAndDoNoHarm() throws IOException {
    Memaslap run =
        overUdp("-x 500 -d 5 --timeout 30s", datagram -> List.of(datagram, datagram))
            .exits(0)
            .agreesWith(server);

    assertThat(run.get("packet_disorder")).isGreaterThan(450);
  }

  @Test
  void reorderedDatagramsAreCountedAndPutRight() throws IOException {
    Memaslap run = overUdp("-x 100 --timeout 30s", FaultyServerTest::secondHalfFirst);

    assertThat(run.exits(0).agreesWith(server).get("packet_disorder")).isEqualTo(100);
    assertThat(run.run().total().counter("verified")).isEqualTo(90);
  }

  @Test
  void aFrozenServerEndsTheRun() {
    server.process().signal("STOP");
    Memaslap run =
        Memaslap.run(directory, "-t 5min -S 1s --set idle_timeout=2s -s " + server.address());

    assertThat(run.exits(3).run().result().stop()).isEqualTo(Stop.IDLE_TIMEOUT);
    assertThat(run.get("Ops")).isZero();
  }

  @Test
  void aRefusedConnectionIsNamed() {
    Run run = Memaslap.run(directory, "-x 10 -s 127.0.0.1:" + Ports.free()).exits(3).run();

    assertThat(run.err()).contains("connection refused");
  }

  @Test
  void aServerThatClosesAConnectionFailsTheRunUnlessToldToReconnect() throws IOException {
    UnaryOperator<String> hangUpOnce =
        line -> line.startsWith("get") && seen.incrementAndGet() == 20 ? "quit\r" : line;

    assertThat(overTcp("-x 1000 -c 2", hangUpOnce, identity()).exits(1).run().err())
        .contains(" disconnect\n");
    seen.set(0);
    Memaslap run = overTcp("-x 1000 -c 2 -R", hangUpOnce, identity()).exits(0);
    assertThat(run.get("Ops")).isEqualTo(999);
    assertThat(run.run().err()).contains("reconnect after");
  }

  @Test
  void serversThatDoNotReplicateMissEveryRead() {
    try (RealMemcached second = RealMemcached.start(directory)) {
      Memaslap run =
          Memaslap.run(directory, "-x 1000 -p 2 -s " + server.address() + "," + second.address())
              .exits(0)
              .agreesWith(server, second);

      assertThat(run.get("get_misses")).isEqualTo(run.get("cmd_get"));
      assertThat(run.get("replica_misses[" + second.address() + "]"))
          .isEqualTo(second.stat("get_misses"))
          .isPositive();
    }
  }

  @Test
  void aReplicaThatLagsGivesStaleReadsAndNoFailure() throws IOException {
    try (ScriptedServer writer =
        TcpRelay.start(
            0,
            server.port(),
            line -> line.replaceFirst("^set ", "add "),
            line -> line.replace("NOT_STORED", "STORED"))) {
      Memaslap run =
          Memaslap.run(
                  directory,
                  "-x 500 -c 2 -p 1 -o 0.5 -s " + writer.address() + "," + server.address())
              .exits(0);

      assertThat(run.get("stale_reads[" + server.address() + "]")).isPositive();
      assertThat(run.get("stale_reads[" + writer.address() + "]")).isZero();
    }
  }

  /** One client writes to both servers, so that no read races a write. */
  @Test
  void everyReadOfAnOverwriteThatAReplicaDroppedIsStale() throws IOException {
    Map<String, Integer> writes = new ConcurrentHashMap<>();
    UnaryOperator<String> dropsOverwrites =
        line -> {
          if (line.startsWith("set ")) {
            writes.merge(key(line), 1, Integer::sum);
          } else if (line.startsWith("get ") && writes.get(key(line)) > 1) {
            seen.incrementAndGet();
          }
          return line.replaceFirst("^set ", "add ");
        };
    try (RealMemcached second = RealMemcached.start(directory);
        ScriptedServer lagging =
            TcpRelay.start(
                0, second.port(), dropsOverwrites, line -> line.replace("NOT_STORED", "STORED"))) {
      String command =
          "memcached %s,%s -c 1 --fan-out --overwrite 0.5 --verify 1 --requests 400 --timeout 60s";
      Run run =
          Run.load(
              directory,
              (Object[]) command.formatted(server.address(), lagging.address()).split(" "));

      assertThat(run.expectExit(0).total().counter("stale_reads"))
          .isEqualTo(seen.get())
          .isPositive();
    }
  }

  @Test
  void failsOverToTheOtherReplicaReturnsAndStopsWhenBothAreGone() throws IOException {
    int port = Ports.free();
    UnaryOperator<String> counted =
        line -> {
          seen.incrementAndGet();
          return line;
        };
    Object[] arguments =
        Memaslap.arguments(
            directory,
            Memaslap.USUAL,
            "-t 170s -c 4 -P 400 -v 1 -o 0.3 -p 2 --set down_timeout=1s --timeout 60s -s 127.0.0.1:"
                + port
                + ","
                + server.address());
    ScriptedServer replica = TcpRelay.start(port, server.port(), counted, identity());
    try (Spawned process = StampedeProcess.start(directory, arguments)) {
      try (replica) {
        await().atMost(Spawned.PATIENCE).until(() -> seen.get() > 20);
      }
      process.awaitOutput("Server 127.0.0.1:" + port + " disconnect");
      long gets = server.stat("cmd_get");
      await().atMost(Spawned.PATIENCE).until(() -> server.stat("cmd_get") > gets + 50);
      seen.set(0);
      try (ScriptedServer back = TcpRelay.start(port, server.port(), counted, identity())) {
        process.awaitOutput("Server " + back.address() + " reconnect after");
        await().atMost(Spawned.PATIENCE).until(() -> seen.get() > 50);
      }
      server.close();

      Memaslap run = new Memaslap(Run.of(process, null)).exits(3);
      assertThat(run.get("get_misses") + run.get("verify_failed")).isZero();
      assertThat(run.run().err()).contains("every replica is down");
    }
  }

  private static String key(String requestLine) {
    return requestLine.strip().split(" ", -1)[1];
  }

  /** Cuts a one-datagram message in two. */
  private static List<byte[]> secondHalfFirst(byte[] datagram) {
    int half = (datagram.length - 8) / 2;
    return List.of(
        piece(datagram, 1, 2, 8 + half, datagram.length - 8 - half),
        piece(datagram, 0, 2, 8, half));
  }

  private static byte[] piece(byte[] datagram, int sequence, int pieces, int from, int length) {
    return ByteBuffer.allocate(8 + length)
        .put(datagram, 0, 2)
        .putShort((short) sequence)
        .putShort((short) pieces)
        .putShort((short) 0)
        .put(datagram, from, length)
        .array();
  }

  private Memaslap overTcp(
      String options, UnaryOperator<String> requests, UnaryOperator<String> replies)
      throws IOException {
    try (ScriptedServer relay = TcpRelay.start(0, server.port(), requests, replies)) {
      return Memaslap.run(directory, "-c 2 -s " + relay.address() + " " + options);
    }
  }

  private Memaslap overUdp(String options, Function<byte[], List<byte[]>> replies)
      throws IOException {
    try (UdpRelay relay = new UdpRelay(server.port(), replies)) {
      return Memaslap.run(directory, "-U -c 1 -v 1 -s " + relay.address() + " " + options);
    }
  }
}
