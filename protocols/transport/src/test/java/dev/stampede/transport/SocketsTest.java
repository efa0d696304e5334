package dev.stampede.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.units.Endpoint;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** Every transport's sockets, against the JDK's blocking ones. */
@ParameterizedClass
@CsvSource({"IO_URING, false", "IO_URING, true", "EPOLL, false", "NIO, false"})
// A blocking read does not heed an interrupt.
@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SocketsTest {
  private static final InetAddress HERE = InetAddress.getLoopbackAddress();
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  @Parameter(0)
  Transport transport;

  /** A channel brings a second ring to an io_uring loop. */
  @Parameter(1)
  boolean besideAChannel;

  private IoLoop loop;
  private ServerSocket server;

  @BeforeEach
  void start() throws IOException {
    server = new ServerSocket(0, 1_000, HERE);
    loop = new IoLoop(transport.available() ? transport : Transport.NIO, "test");
    assumeTrue(transport.available(), transport.label() + " does not load here");
    if (besideAChannel) {
      loop.eventLoop().register(transport.newDatagramSocket()).syncUninterruptibly();
    }
  }

  @AfterEach
  void stop() throws IOException {
    loop.close();
    server.close();
  }

  @Test
  void muchMoreThanASocketHoldsArrivesWholeAndInOrder() throws Exception {
    byte[] sent = bytes(24 << 20, 1);
    Client client = new Client(server.getLocalPort(), PATIENCE);
    Random random = new Random(2);
    loop.execute(
        () -> {
          for (int at = 0, length; at < sent.length; at += length) {
            length = Math.min(sent.length - at, random.nextInt(1 << random.nextInt(20)));
            if (random.nextBoolean()) {
              client.connection.out(length / 2).writeBytes(sent, at, length);
            } else {
              client.connection.write(Unpooled.wrappedBuffer(sent, at, length));
            }
          }
        });

    try (Socket peer = server.accept()) {
      assertThat(Arrays.mismatch(peer.getInputStream().readNBytes(sent.length), sent)).isNegative();
      peer.getOutputStream().write(sent);
    }

    assertThat(client.outcome.get()).isEqualTo("orderly " + ErrorKind.CONNECTION_CLOSED);
    assertThat(Arrays.mismatch(client.got.toByteArray(), sent)).isNegative();
  }

  @Test
  void thousandsOfSmallBuffersAllLeaveThoughThePeerSaysNothing() throws Exception {
    byte[] sent = bytes(20_000, 3);
    Client client = new Client(server.getLocalPort(), PATIENCE);
    loop.execute(
        () -> {
          for (int at = 0; at < sent.length; at += 2) {
            client.connection.write(Unpooled.wrappedBuffer(sent, at, 2));
          }
        });

    try (Socket peer = server.accept()) {
      assertThat(peer.getInputStream().readNBytes(sent.length)).isEqualTo(sent);
    }
  }

  @Test
  void repliesThatAllComeWhileTheLoopIsBusyReachTheirOwnConnections() throws Exception {
    List<Client> clients = new ArrayList<>();
    List<Socket> peers = openMany(clients);
    CountDownLatch written = new CountDownLatch(1);
    loop.execute(() -> await().atMost(PATIENCE).until(() -> written.getCount() == 0));

    for (int i = 0; i < peers.size(); i++) {
      try (Socket peer = peers.get(i)) {
        peer.getOutputStream().write(bytes(40_000, i));
      }
    }
    written.countDown();

    for (int i = 0; i < clients.size(); i++) {
      assertThat(clients.get(i).outcome.get()).startsWith("orderly");
      assertThat(clients.get(i).got.toByteArray()).isEqualTo(bytes(40_000, i));
    }
  }

  @Test
  void aTimeoutThatFellDueInAPauseWaitsForTheRepliesThatCameInIt() throws Exception {
    List<Client> clients = new ArrayList<>();
    List<Socket> peers = openMany(clients);
    CountDownLatch paused = new CountDownLatch(1);
    CountDownLatch written = new CountDownLatch(1);
    CompletableFuture<Long> unanswered = new CompletableFuture<>();
    loop.execute(
        () -> {
          loop.timeout(
                  () ->
                      unanswered.complete(clients.stream().filter(c -> c.got.size() == 0).count()))
              .set(loop.now());
          paused.countDown();
          await().atMost(PATIENCE).until(() -> written.getCount() == 0);
        });
    paused.await();
    for (Socket peer : peers) {
      peer.getOutputStream().write('a');
    }
    written.countDown();

    assertThat(unanswered.get()).isZero();
    for (Socket peer : peers) {
      peer.close();
    }
  }

  @Test
  void aSendJustBeforeACloseNeverReachesTheNextSocket() throws Exception {
    for (int i = 0; i < 50; i++) {
      Client client = open();
      try (Socket first = server.accept()) {
        client.opened.get();
        loop.execute(() -> client.connection.out(1).writeByte('a'));
        loop.execute(
            () -> {
              client.connection.close();
              client.connection.out(1).writeByte('b');
            });

        try (Socket second = server.accept()) {
          assertThat(second.getInputStream().read()).isEqualTo('b');
          assertThat(first.getInputStream().readAllBytes()).doesNotContain('b');
        }
      }
    }
  }

  @Test
  void aResetIsNotAnOrderlyEnd() throws Exception {
    Client client = open();
    try (Socket peer = server.accept()) {
      client.opened.get();
      peer.setSoLinger(true, 0);
    }

    assertThat(client.outcome.get()).isEqualTo("abrupt " + ErrorKind.CONNECTION_CLOSED);
  }

  @Test
  void aResetThatASendFindsFirstIsNotAnOrderlyEnd() throws Exception {
    Client client = open();
    CountDownLatch busy = new CountDownLatch(1);
    try (Socket peer = server.accept()) {
      client.opened.get();
      loop.execute(
          () -> {
            busy.countDown();
            await().atMost(PATIENCE).until(peer::isClosed);
            client.connection.out(1).writeByte('a');
          });
      busy.await();
      peer.setSoLinger(true, 0);
    }

    assertThat(client.outcome.get()).isEqualTo("abrupt " + ErrorKind.CONNECTION_CLOSED);
  }

  @Test
  void closingEndsASendThatThePeerIsNotReading() throws Exception {
    Client client = open();
    try (Socket peer = server.accept()) {
      loop.execute(() -> client.connection.out(32 << 20).writeZero(32 << 20));
      assertThat(peer.getInputStream().read()).isZero();
      CompletableFuture.runAsync(client.connection::close, loop).get();

      assertThat(peer.getInputStream().readAllBytes().length).isLessThan(31 << 20);
    }
  }

  @Test
  void aClosedPortRefuses() throws Exception {
    server.close();

    assertThat(open().outcome.get()).isEqualTo("abrupt " + ErrorKind.CONNECTION_REFUSED);
  }

  @Test
  void aListenerWithAFullQueueTimesOut() throws Exception {
    try (ServerSocket full = new ServerSocket(0, 1, HERE)) {
      List<Client> clients = new ArrayList<>();
      for (int i = 0; i < 20; i++) {
        Client client = new Client(full.getLocalPort(), Duration.ofMillis(200));
        loop.execute(client.connection::open);
        clients.add(client);
      }

      assertThat(clients.get(19).outcome.get()).isEqualTo("abrupt " + ErrorKind.CONNECT_TIMEOUT);
    }
  }

  @Test
  void closingTheLoopClosesItsConnections() throws Exception {
    Client client = open();
    try (Socket peer = server.accept()) {
      client.opened.get();

      loop.close();

      assertThat(peer.getInputStream().read()).isEqualTo(-1);
    }
  }

  @Test
  void datagramsKeepTheirBoundsAndTheSocketOutlivesARefusal() throws Exception {
    BlockingQueue<Object> heard = new LinkedBlockingQueue<>();
    int port;
    try (DatagramSocket gone = new DatagramSocket(0, HERE)) {
      port = gone.getLocalPort();
    }
    Datagrams socket =
        new Datagrams(
            loop,
            destination(port),
            new Uncounted(),
            new Datagrams.Listener() {
              @Override
              public void received(ByteBuf datagram) {
                heard.add(ByteBufUtil.getBytes(datagram));
              }

              @Override
              public void failed(Failure failure) {
                heard.add(failure.kind());
              }
            });
    loop.execute(() -> socket.open(failure -> heard.add(Optional.ofNullable(failure))));
    assertThat(heard.take()).isEqualTo(Optional.empty());
    loop.execute(() -> socket.send(loop.sendBuffer(1).writeByte(0)));
    assertThat(heard.take()).isEqualTo(ErrorKind.CONNECTION_REFUSED);

    try (DatagramSocket echo = new DatagramSocket(port, HERE)) {
      loop.execute(
          () -> {
            for (int i = 1; i <= 3; i++) {
              socket.send(loop.sendBuffer(700 * i).writeBytes(bytes(700 * i, i)));
            }
          });
      for (int i = 1; i <= 3; i++) {
        DatagramPacket packet = new DatagramPacket(new byte[9_000], 9_000);
        echo.receive(packet);
        echo.send(packet);
        assertThat(heard.take()).isEqualTo(bytes(700 * i, i));
      }
    }
  }

  /** More than one call to the ring reads. Gives their other ends. */
  private List<Socket> openMany(List<Client> clients) throws Exception {
    List<Socket> peers = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      clients.add(open());
      peers.add(server.accept());
      clients.get(i).opened.get();
    }
    return peers;
  }

  private Client open() throws IOException {
    Client client = new Client(server.getLocalPort(), PATIENCE);
    loop.execute(client.connection::open);
    return client;
  }

  private static Destination destination(int port) throws IOException {
    return Destination.resolve(new Endpoint("cache.test", port), null, host -> List.of(HERE));
  }

  private static byte[] bytes(int length, long seed) {
    byte[] bytes = new byte[length];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  /** Keeps what it receives. */
  private final class Client implements Connection.Listener {
    final Connection connection;
    final ByteArrayOutputStream got = new ByteArrayOutputStream();
    final CompletableFuture<Boolean> opened = new CompletableFuture<>();
    final CompletableFuture<String> outcome = new CompletableFuture<>();

    Client(int port, Duration timeout) throws IOException {
      connection = new Connection(loop, destination(port), 0, timeout, new Uncounted(), this);
    }

    @Override
    public void opened() {
      opened.complete(true);
    }

    @Override
    public void received(ByteBuf in) {
      got.writeBytes(ByteBufUtil.getBytes(in));
      in.skipBytes(in.readableBytes());
    }

    @Override
    public void closed(Failure failure, boolean orderly) {
      outcome.complete((orderly ? "orderly " : "abrupt ") + failure.kind());
    }
  }
}
