package dev.stampede.transport;

import static java.util.Objects.requireNonNull;

import dev.stampede.plan.SocketOptions;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.unix.DomainSocketAddress;
import io.netty.channel.unix.DomainSocketChannel;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import org.jspecify.annotations.Nullable;

/** A socket as a Netty channel, which suits every transport and can carry a tunnel. */
@SuppressWarnings(
    "FutureReturnValueIgnored") // Every outcome reaches a listener or a handler method.
final class ChannelSocket extends ClientSocket {
  /** Room for a jumbo frame. */
  private static final int LONGEST_DATAGRAM = 9216;

  private static final int MOST_DATAGRAMS_AT_ONCE = 64;

  private final Destination destination;
  private final @Nullable SocketOptions stream;
  private final Runnable delivering = this::deliver;
  private @Nullable Channel channel;
  private @Nullable ByteBuf arrived;
  private boolean established;

  ChannelSocket(
      IoLoop loop, Destination destination, @Nullable SocketOptions stream, Events events) {
    super(loop, events);
    this.destination = destination;
    this.stream = stream;
  }

  @Override
  void connect(SocketAddress remote, @Nullable InetSocketAddress local, int timeoutMillis) {
    try {
      Channel socket = newChannel(remote);
      channel = socket;
      Throwable refusal = loop.eventLoop().register(socket).cause();
      if (refusal != null) {
        later(() -> events.unreachable(refusal));
        return;
      }
      socket.config().setConnectTimeoutMillis(timeoutMillis);
      socket.pipeline().addLast(new Inbound());
      dial(socket, remote, local)
          .addListener(
              done ->
                  later(
                      done.isSuccess()
                          ? () -> tunnel(timeoutMillis)
                          : () -> events.unreachable(done.cause())));
    } catch (ChannelException e) {
      later(() -> events.unreachable(e));
    }
  }

  @Override
  void write(ByteBuf buffer) {
    Channel socket = requireNonNull(channel);
    socket.write(buffer, socket.voidPromise());
  }

  @Override
  void flush() {
    requireNonNull(channel).flush();
  }

  @Override
  void close() {
    closed = true;
    if (channel != null) {
      channel.close();
    }
  }

  private Channel newChannel(SocketAddress remote) {
    if (remote instanceof UnixDomainSocketAddress) {
      return loop.transport().newUnixSocket();
    }
    return stream != null ? loop.transport().newSocket() : loop.transport().newDatagramSocket();
  }

  private ChannelFuture dial(
      Channel socket, SocketAddress remote, @Nullable InetSocketAddress local) {
    if (remote instanceof UnixDomainSocketAddress unix) {
      // NIO takes the JDK's kind of address, and the native transports Netty's.
      return socket.connect(
          socket instanceof DomainSocketChannel
              ? new DomainSocketAddress(unix.getPath().toString())
              : unix);
    }
    configure(socket);
    if (local != null) {
      socket.config().setOption(ChannelOption.SO_REUSEADDR, true);
    }
    return socket.connect(remote, local);
  }

  private void configure(Channel socket) {
    if (stream == null) {
      socket.config().setOption(ChannelOption.SO_RCVBUF, Datagrams.RECEIVE_BUFFER);
      socket
          .config()
          .setRecvByteBufAllocator(
              new FixedRecvByteBufAllocator(LONGEST_DATAGRAM)
                  .maxMessagesPerRead(MOST_DATAGRAMS_AT_ONCE));
    } else {
      socket.config().setOption(ChannelOption.TCP_NODELAY, !stream.nagle());
      if (stream.linger() != null) {
        socket.config().setOption(ChannelOption.SO_LINGER, stream.lingerSeconds());
      }
    }
  }

  private void deliver() {
    events.received(requireNonNull(arrived));
  }

  private void tunnel(int timeoutMillis) {
    Channel socket = requireNonNull(channel);
    Destination.TunnelTarget beyond = destination.beyond();
    if (beyond == null || !socket.isActive()) {
      establish();
    } else {
      socket
          .pipeline()
          .addFirst(
              beyond
                  .tunnel()
                  .request(
                      destination.endpoint(),
                      beyond.target(),
                      timeoutMillis,
                      failure ->
                          later(
                              failure == null ? this::establish : () -> events.refused(failure))));
    }
  }

  private void establish() {
    if (requireNonNull(channel).isActive()) {
      established = true;
      events.established();
    } else {
      events.refused(
          new Failure(
              ErrorKind.CONNECTION_CLOSED,
              destination.endpoint() + " closed the connection as soon as it was made"));
    }
  }

  /** Netty may report from within our own call, so events wait for a turn of their own. */
  private final class Inbound extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      ByteBuf in = stream != null ? (ByteBuf) message : ((DatagramPacket) message).content();
      if (!closed) {
        arrived = in;
        loop.turn(delivering);
      }
      in.release();
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
      later(
          () -> {
            if (established) {
              events.ended();
            }
          });
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      if (SocketFailures.external(cause)) {
        later(() -> events.broke(cause));
      } else {
        loop.crash(cause);
      }
    }
  }
}
