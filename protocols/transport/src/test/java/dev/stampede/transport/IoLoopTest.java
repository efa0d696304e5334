package dev.stampede.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stampede.stats.Failure;
import dev.stampede.units.Endpoint;
import io.netty.buffer.ByteBuf;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IoLoopTest {
  @ParameterizedTest
  @EnumSource
  void alarmsRingInOrderOfTheirLastSetting(Transport transport) {
    assumeTrue(transport.available(), transport.label() + " does not load here");
    List<Integer> rung = new CopyOnWriteArrayList<>();
    List<Integer> order = new ArrayList<>(IntStream.range(0, 300).boxed().toList());
    Collections.shuffle(order, new Random(1));
    try (IoLoop loop = new IoLoop(transport, "test")) {
      loop.execute(
          () -> {
            long now = loop.now();
            List<Alarm> alarms =
                IntStream.range(0, 300).mapToObj(i -> loop.alarm(() -> rung.add(i))).toList();
            order.forEach(i -> alarms.get(i).set(now + 3_600_000_000_000L - i));
            order.forEach(i -> alarms.get(i).set(now + i * 10_000L));
            order.stream().filter(i -> i % 3 == 0).forEach(i -> alarms.get(i).cancel());
          });

      await().atMost(Duration.ofMinutes(1)).until(() -> rung.contains(299));
    }

    assertThat(rung).isEqualTo(IntStream.range(0, 300).filter(i -> i % 3 != 0).boxed().toList());
  }

  @ParameterizedTest
  @EnumSource
  void anAlarmAndANettyTimerDoNotHoldEachOtherUp(Transport transport) throws Exception {
    assumeTrue(transport.available(), transport.label() + " does not load here");
    long soon = Duration.ofMillis(20).toNanos();
    long never = Duration.ofHours(1).toNanos();
    CompletableFuture<Long> early = new CompletableFuture<>();
    try (IoLoop loop = new IoLoop(transport, "test")) {
      loop.execute(() -> loop.alarm(() -> {}).set(loop.now() + never));
      loop.eventLoop().schedule(() -> {}, soon, TimeUnit.NANOSECONDS).get();

      var unused = loop.eventLoop().schedule(() -> {}, never / 2, TimeUnit.NANOSECONDS);
      long due = loop.now() + soon;
      loop.execute(() -> loop.alarm(() -> early.complete(due - loop.now())).set(due));

      assertThat(early.get()).isNotPositive();
    }
  }

  @Test
  void aNameFallsOverToItsAddressThatListens() throws Exception {
    InetAddress listening = InetAddress.getAllByName("127.0.0.1")[0];
    InetAddress silent = InetAddress.getAllByName("127.0.0.2")[0];
    CompletableFuture<String> outcome = new CompletableFuture<>();
    try (ServerSocket server = new ServerSocket(0, 8, listening);
        IoLoop loop = new IoLoop(Transport.best(), "test")) {
      Destination destination =
          Destination.resolve(
              new Endpoint("cache.test", server.getLocalPort()),
              null,
              host -> List.of(silent, listening));
      Connection connection =
          new Connection(
              loop,
              destination,
              0,
              Duration.ofMinutes(1),
              new Uncounted(),
              new Connection.Listener() {
                @Override
                public void opened() {
                  outcome.complete("opened");
                }

                @Override
                public void received(ByteBuf in) {
                  in.skipBytes(in.readableBytes());
                }

                @Override
                public void closed(Failure failure, boolean orderly) {
                  outcome.complete(failure.detail());
                }
              });

      loop.execute(() -> connection.out(1).writeByte('x'));

      assertThat(outcome.get()).isEqualTo("opened");
      try (Socket accepted = server.accept()) {
        assertThat(accepted.getInputStream().read()).isEqualTo('x');
      }
    }
  }
}
