package dev.stampede.transport;

import static java.util.Objects.requireNonNull;

import dev.stampede.plan.SocketOptions;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.units.Endpoint;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.socket.DatagramPacket;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import io.netty.handler.ssl.SslHandler;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** A socket as a Netty channel, which suits every transport and can carry a tunnel and TLS. */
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
  void connect(InetSocketAddress remote, @Nullable InetSocketAddress local, int timeoutMillis) {
    try {
      Channel socket =
          stream != null ? loop.transport().newSocket() : loop.transport().newDatagramSocket();
      channel = socket;
      Throwable refusal = loop.eventLoop().register(socket).cause();
      if (refusal != null) {
        later(() -> events.unreachable(refusal));
        return;
      }
      configure(socket);
      if (local != null) {
        socket.config().setOption(ChannelOption.SO_REUSEADDR, true);
      }
      socket.config().setConnectTimeoutMillis(timeoutMillis);
      socket.pipeline().addLast(new Inbound());
      socket
          .connect(remote, local)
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
      secure(timeoutMillis);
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
                              failure == null
                                  ? () -> secure(timeoutMillis)
                                  : () -> events.refused(failure))));
    }
  }

  private void secure(int timeoutMillis) {
    Channel socket = requireNonNull(channel);
    Endpoint target = destination.endpoint();
    TlsClient tls = destination.tls();
    if (!socket.isActive()) {
      events.refused(
          new Failure(
              ErrorKind.CONNECTION_CLOSED,
              target + " closed the connection as soon as it was made"));
    } else if (tls == null) {
      establish();
    } else {
      SslHandler handler = tls.newHandler(socket.alloc());
      handler.setHandshakeTimeoutMillis(timeoutMillis);
      handler
          .handshakeFuture()
          .addListener(
              done ->
                  later(
                      done.isSuccess()
                          ? this::establish
                          : () ->
                              events.refused(SocketFailures.ofHandshake(done.cause(), target))));
      socket.pipeline().addFirst(handler);
    }
  }

  private void establish() {
    established = true;
    events.established();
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

    /** A peer that has sent close_notify may keep the socket open until it has ours. */
    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
      if (event instanceof SslCloseCompletionEvent close && close.isSuccess()) {
        endLater(events::ended);
      }
    }

    /** Under TLS, anyone on the path could have cut the stream here. */
    @Override
    public void channelInactive(ChannelHandlerContext context) {
      endLater(destination.tls() == null ? events::ended : events::cut);
    }

    private void endLater(Runnable end) {
      later(
          () -> {
            if (established) {
              end.run();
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
