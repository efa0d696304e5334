package dev.stampede.transport;

import dev.stampede.plan.SocketOptions;
import dev.stampede.stats.Failure;
import io.netty.buffer.ByteBuf;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;

/** One client socket, used once. Only its loop's thread may touch it. */
abstract class ClientSocket {
  /**
   * Each event comes in a turn, never from within a call to the socket, and none after its close.
   */
  interface Events {
    /** It is connected, and a TLS handshake now begins. */
    default void handshaking() {}

    /** The handshake is over. {@link #established} follows at once. */
    default void secured(TlsEngine.Session session) {}

    /** The handshake failed, but one on a new socket may not. */
    default void tryAgain() {}

    /** It is ready for requests. */
    void established();

    /** The socket could not be made, bound or connected. */
    void unreachable(Throwable cause);

    /** The buffer holds only during the call. */
    void received(ByteBuf in);

    /** The target ended its stream in the normal way. */
    void ended();

    /** A TLS stream ended with no close_notify, so what came may not be all that was sent. */
    default void cut() {
      ended();
    }

    /** A stream is then of no more use. A datagram socket goes on. */
    void broke(Throwable cause);

    /** The tunnel or the TLS handshake that follows connecting failed. */
    void refused(Failure failure);
  }

  final IoLoop loop;
  final Events events;
  boolean closed;

  ClientSocket(IoLoop loop, Events events) {
    this.loop = loop;
    this.events = events;
  }

  /**
   * The quickest kind of socket that can reach a destination.
   *
   * @param stream null for datagrams
   */
  static ClientSocket to(
      Destination destination, @Nullable SocketOptions stream, IoLoop loop, Events events) {
    TlsClient tls = destination.tls();
    return tls == null
        ? plain(destination, stream, loop, events)
        : new TlsSocket(loop, destination, tls, stream, events);
  }

  /** The same, leaving out any TLS. */
  static ClientSocket plain(
      Destination destination, @Nullable SocketOptions stream, IoLoop loop, Events events) {
    RingSockets ring = loop.ringSockets();
    return ring != null
            && destination.beyond() == null
            && (stream == null || stream.lingerSeconds() < 0)
        ? new RingSocket(loop, ring, stream, events)
        : new ChannelSocket(loop, destination, stream, events);
  }

  /** The local address does not apply to a Unix socket. */
  abstract void connect(SocketAddress remote, @Nullable InetSocketAddress local, int timeoutMillis);

  /** Queues a buffer on an established socket, which releases it when it is sent. */
  abstract void write(ByteBuf buffer);

  abstract void flush();

  /** Drops the socket and all that is unsent, though what was flushed may still leave. */
  abstract void close();

  /** Holds an event for a turn of its own, and drops it if the socket is closed by then. */
  final void later(Runnable event) {
    if (!closed) {
      loop.execute(
          () -> {
            if (!closed) {
              event.run();
            }
          });
    }
  }
}
