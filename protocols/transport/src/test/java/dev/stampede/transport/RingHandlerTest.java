package dev.stampede.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.stampede.plan.SocketOptions;
import dev.stampede.stats.Failure;
import dev.stampede.units.Endpoint;
import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

// A blocking read does not heed an interrupt.
@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RingHandlerTest {
  private static final InetAddress HERE = InetAddress.getLoopbackAddress();

  /** Lingering takes a Netty channel. */
  private static final SocketOptions CHANNEL = new SocketOptions(false, Duration.ofSeconds(1));

  private final BlockingQueue<Object> heard = new LinkedBlockingQueue<>();
  private ServerSocket server;
  private IoLoop loop;

  @BeforeEach
  void start() throws IOException {
    server = new ServerSocket(0, 512, HERE);
    loop = new IoLoop(Transport.best(), "test");
    assumeTrue(Transport.IO_URING.available(), "io_uring does not load here");
    assumeLinux(6, 1);
  }

  @AfterEach
  void stop() throws IOException {
    loop.close();
    server.close();
  }

  @Test
  void nettyStillHasTheCallsThatARingOfOurOwnNeeds() {
    assertThat(loop.ringSockets()).isNotNull();
  }

  @Test
  void anotherNettyIsNamedAndItsChannelsCarryTheSockets() throws Exception {
    shutDown();
    loop =
        new IoLoop(Transport.IO_URING, "test", () -> RingSupport.ownRingObstacle("4.2.99.Final"));

    Connection connection = open(SocketOptions.DEFAULT);
    try (Socket peer = server.accept()) {
      exchange(connection, peer);
    }

    assertThat(loop.ringSockets()).isNull();
    assertThat(loop.use().label()).isEqualTo("netty");
    assertThat(loop.use().fallback()).contains(RingSupport.CHECKED_NETTY, "4.2.99.Final");
  }

  @Test
  void theHandlerThatIsNamedIsTheOneThatCarriedTheSockets() throws Exception {
    assertThat(loop.use().label()).isNull();
    open(SocketOptions.DEFAULT);
    assertThat(loop.use()).isEqualTo(new HandlerUse(true, false, null));

    Connection channel = open(CHANNEL);
    try (Socket plainPeer = server.accept();
        Socket channelPeer = server.accept()) {
      exchange(channel, channelPeer);
      assertThat(loop.use().label()).isEqualTo("mixed");
      assertThat(loop.use().fallback()).contains("linger");
      loop.forgetUse();
      assertThat(loop.use()).isEqualTo(HandlerUse.NONE);
    }
  }

  @Test
  void eitherKindOfSocketIsHeardAloneAndBesideTheOther() throws Exception {
    for (int i = 0; i < 10; i++) {
      Connection first = open(i % 2 == 0 ? CHANNEL : SocketOptions.DEFAULT);
      try (Socket firstPeer = server.accept()) {
        exchange(first, firstPeer);
        Connection second = open(i % 2 == 0 ? SocketOptions.DEFAULT : CHANNEL);
        try (Socket secondPeer = server.accept()) {
          exchange(second, secondPeer);
          exchange(first, firstPeer);
          loop.execute(first::close);
          assertThat(firstPeer.getInputStream().read()).isEqualTo(-1);
          exchange(second, secondPeer);
          loop.execute(second::close);
          assertThat(secondPeer.getInputStream().read()).isEqualTo(-1);
        }
      }
    }
  }

  @Test
  void moreCompletionsAtOnceThanTheQueueHoldsAreAllHeard() throws Exception {
    int count = 4_500;
    assumeTrue(
        system().getMaxFileDescriptorCount() > 2L * count, "too few descriptors are allowed");
    Destination destination = destination();
    CountDownLatch opened = new CountDownLatch(count);
    Datagrams.Listener deaf =
        new Datagrams.Listener() {
          @Override
          public void received(ByteBuf datagram) {}

          @Override
          public void failed(Failure failure) {}
        };

    loop.execute(
        () -> {
          for (int i = 0; i < count; i++) {
            new Datagrams(loop, destination, new Uncounted(), deaf)
                .open(
                    failure -> {
                      heard.add(String.valueOf(failure));
                      opened.countDown();
                    });
          }
        });

    opened.await();
    assertThat(heard).containsOnly("null");
    shutDown();
  }

  @Test
  void loopsThatShutDownWithBothKindsOfSocketLeaveNothingOpen() throws Exception {
    useAndShutDown();
    long before = system().getOpenFileDescriptorCount();

    for (int i = 0; i < 100; i++) {
      loop = new IoLoop(Transport.IO_URING, "test");
      useAndShutDown();
    }

    assertThat(system().getOpenFileDescriptorCount()).isLessThan(before + 10);
  }

  @Test
  void gatheredRepliesAreAllHeardAndNoneIsTimedBeforeItWasWritten() throws Exception {
    assumeLinux(6, 4);
    loop.execute(() -> loop.gather(true));
    AtomicInteger gathered = new AtomicInteger();
    Consumer<ByteBuf> timing =
        in -> {
          long read = loop.now();
          long arrival = loop.arrival();
          gathered.addAndGet(arrival - read < 0 ? 1 : 0);
          heard.add(arrival - in.readLong());
        };
    Map<Connection, Socket> peers = new LinkedHashMap<>();
    // A prime, so that a burst ends with fewer replies than the loop waits for.
    for (int i = 0; i < 401; i++) {
      peers.put(open(SocketOptions.DEFAULT, timing), server.accept());
    }

    while (gathered.get() < 2_000) {
      loop.execute(() -> peers.keySet().forEach(connection -> connection.out(1).writeByte(0)));
      for (Socket peer : peers.values()) {
        assertThat(peer.getInputStream().read()).isZero();
      }
      for (Socket peer : peers.values()) {
        peer.getOutputStream().write(ByteBuffer.allocate(8).putLong(System.nanoTime()).array());
      }
      for (int i = 0; i < peers.size(); i++) {
        assertThat((Long) heard.take()).isNotNegative();
      }
    }

    for (Socket peer : peers.values()) {
      peer.close();
    }
  }

  @Test
  void theTickerEndsEveryWaitWhileItIsNeededAndThenStops() throws Exception {
    assumeLinux(6, 4);
    Ring ring = new Ring();
    ring.enable();
    RingTicker ticker = new RingTicker(ring, 1, 100_000);
    Ring.Completions ticks =
        (token, result, flags) -> {
          if (token != Ring.UNHEARD) {
            ticker.completed(result, flags);
            heard.add(RingOp.goesOn(flags));
          }
        };
    assertThat(ticker.need()).isFalse();

    for (int i = 0; i < 200; i++) {
      ring.enter(4_000);
      assertThat(ring.drain(ticks)).isBetween(1, 3_999);
      assertThat(ticker.need()).isTrue();
    }
    for (int round = 0; !heard.contains(false); round++) {
      // The first cancellations come just after a tick, and miss.
      long until = System.nanoTime() + (round < 60 ? 300_000 : 0);
      while (System.nanoTime() - until < 0) {
        Thread.onSpinWait();
      }
      ring.enter(1);
      ring.drain(ticks);
    }

    assertThat(ticker.need()).isFalse();
    ring.close();
  }

  private static void assumeLinux(int major, int minor) {
    String[] kernel = System.getProperty("os.version").split("\\D+", 3);
    assumeTrue(
        100 * Integer.parseInt(kernel[0]) + Integer.parseInt(kernel[1]) >= 100 * major + minor,
        "Linux is older than " + major + "." + minor);
  }

  private void useAndShutDown() throws Exception {
    Connection plain = open(SocketOptions.DEFAULT);
    try (Socket plainPeer = server.accept()) {
      exchange(plain, plainPeer);
      Connection channel = open(CHANNEL);
      try (Socket channelPeer = server.accept()) {
        exchange(channel, channelPeer);
        shutDown();
        assertThat(plainPeer.getInputStream().read()).isEqualTo(-1);
        assertThat(channelPeer.getInputStream().read()).isEqualTo(-1);
      }
    }
  }

  private void shutDown() throws Exception {
    loop.close();
    loop.eventLoop().terminationFuture().sync();
  }

  /**
   * So many that the test times out if each reply waits for the loop's idle turn, once a second.
   */
  private void exchange(Connection connection, Socket peer) throws Exception {
    for (int i = 0; i < 20; i++) {
      byte sent = (byte) i;
      loop.execute(() -> connection.out(1).writeByte(sent));
      peer.getOutputStream().write(peer.getInputStream().read());
      assertThat(heard.take()).isEqualTo(sent);
    }
  }

  private Connection open(SocketOptions options) throws Exception {
    return open(options, in -> heard.add(in.readByte()));
  }

  private Connection open(SocketOptions options, Consumer<ByteBuf> reader) throws Exception {
    Connection.Listener listener =
        new Connection.Listener() {
          @Override
          public void opened() {}

          @Override
          public void received(ByteBuf in) {
            reader.accept(in);
          }

          @Override
          public void closed(Failure failure, boolean orderly) {}
        };
    Connection connection =
        new Connection(loop, destination(), 0, Duration.ofMinutes(1), new Uncounted(), listener);
    connection.setUp(options, null);
    CompletableFuture.runAsync(connection::open, loop).get();
    return connection;
  }

  private Destination destination() throws IOException {
    return Destination.resolve(
        new Endpoint("cache.test", server.getLocalPort()), null, host -> List.of(HERE));
  }

  private static UnixOperatingSystemMXBean system() {
    return (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
  }
}
