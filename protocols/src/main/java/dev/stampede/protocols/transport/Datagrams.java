package dev.stampede.protocols.transport;

import static java.util.Objects.requireNonNull;

import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.socket.DatagramPacket;
import java.net.PortUnreachableException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A client's UDP socket, connected to a target's first address. The listener is never called from
 * within a call to this class. Only the loop's thread may touch it.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Every outcome reaches a listener or the handler.
public final class Datagrams {
  /** Room for a jumbo frame. */
  private static final int LONGEST_DATAGRAM = 9216;

  /** A long reply comes in one burst, with no flow control. The kernel caps what is asked for. */
  private static final int RECEIVE_BUFFER = 4 << 20;

  private static final int MOST_READS_AT_ONCE = 64;

  /** Hears what happens on the socket. */
  public interface Listener {
    /** A datagram arrived. It is released on return. */
    void received(ByteBuf datagram);

    /** The network refused a datagram. The socket stays open. */
    void failed(Failure failure);
  }

  private final IoLoop loop;
  private final Destination destination;
  private final SocketCounts counts;
  private final Listener listener;
  private @Nullable Channel channel;

  public Datagrams(IoLoop loop, Destination destination, SocketCounts counts, Listener listener) {
    this.loop = loop;
    this.destination = destination;
    this.counts = counts;
    this.listener = listener;
  }

  /** Makes the socket, and reports once: null when it is ready, or else why not. */
  public void open(Consumer<@Nullable Failure> done) {
    try {
      Channel socket = loop.transport().newDatagramSocket();
      channel = socket;
      loop.eventLoop().register(socket);
      socket.config().setOption(ChannelOption.SO_RCVBUF, RECEIVE_BUFFER);
      socket
          .config()
          .setRecvByteBufAllocator(
              new FixedRecvByteBufAllocator(LONGEST_DATAGRAM)
                  .maxMessagesPerRead(MOST_READS_AT_ONCE));
      socket.pipeline().addLast(new Handler());
      socket
          .connect(destination.addresses().get(0))
          .addListener(
              result ->
                  loop.execute(
                      () -> done.accept(result.isSuccess() ? null : failure(result.cause()))));
    } catch (ChannelException e) {
      loop.execute(() -> done.accept(failure(e)));
    }
  }

  /** Sends a buffer as one datagram, and releases it. */
  public void send(ByteBuf datagram) {
    Channel socket = requireNonNull(channel);
    counts.written(datagram.readableBytes());
    socket.writeAndFlush(datagram, socket.voidPromise());
  }

  public void close() {
    if (channel != null) {
      channel.close();
      channel = null;
    }
  }

  private Failure failure(Throwable cause) {
    return cause instanceof PortUnreachableException
            || String.valueOf(cause.getMessage()).contains("refused")
        ? new Failure(
            ErrorKind.CONNECTION_REFUSED, "nothing listens for UDP on " + destination.endpoint())
        : Failures.ofConnect(cause, destination.endpoint());
  }

  private final class Handler extends ChannelInboundHandlerAdapter {
    private final Runnable delivering = this::deliver;
    private @Nullable ByteBuf arrived;

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      ByteBuf datagram = ((DatagramPacket) message).content();
      arrived = datagram;
      loop.turn(delivering);
      datagram.release();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      if (Failures.external(cause)) {
        loop.execute(() -> listener.failed(failure(cause)));
      } else {
        loop.crash(cause);
      }
    }

    private void deliver() {
      ByteBuf datagram = requireNonNull(arrived);
      if (channel != null) {
        counts.read(datagram.readableBytes());
        listener.received(datagram);
      }
    }
  }
}
