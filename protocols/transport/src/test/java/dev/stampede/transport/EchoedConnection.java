package dev.stampede.transport;

import dev.stampede.stats.Failure;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;

/** Sends some bytes, and keeps all that happens until the connection ends. */
final class EchoedConnection implements Connection.Listener, SocketCounts {
  final ByteArrayOutputStream got = new ByteArrayOutputStream();
  final List<String> counted = new CopyOnWriteArrayList<>();
  String protocol;
  Failure failure;
  boolean orderly;

  private final CompletableFuture<Void> over = new CompletableFuture<>();
  private Connection connection;

  /** Returns once the connection has ended. */
  static EchoedConnection send(IoLoop loop, Destination to, Duration timeout, byte[] bytes) {
    EchoedConnection client = new EchoedConnection();
    client.connection = new Connection(loop, to, 0, timeout, client, client);
    loop.onCrash(client.over::completeExceptionally);
    loop.execute(() -> client.connection.write(Unpooled.wrappedBuffer(bytes)));
    client.over.join();
    return client;
  }

  @Override
  public void opened() {
    protocol = connection.applicationProtocol();
  }

  @Override
  public void received(ByteBuf in) {
    got.writeBytes(ByteBufUtil.getBytes(in));
    in.skipBytes(in.readableBytes());
  }

  @Override
  public void closed(Failure why, boolean inOrder) {
    failure = why;
    orderly = inOrder;
    over.complete(null);
  }

  @Override
  public void closed() {}

  @Override
  public void read(int bytes) {}

  @Override
  public void written(int bytes) {}

  @Override
  public void connected(long nanos) {
    counted.add("connected");
  }

  @Override
  public void handshaken(long nanos) {
    counted.add("handshaken");
  }

  @Override
  public void count(String counter) {
    counted.add(counter);
  }
}
