package dev.stampede.protocols.transport;

import dev.stampede.stats.Failure;
import io.netty.buffer.ByteBuf;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** One client socket, used once. Only its loop's thread may touch it. */
interface ClientSocket {
  /**
   * Each event comes in a turn, never from within a call to the socket, and none after its close.
   */
  interface Events {
    /** It is ready for requests. */
    void established();

    /** The socket could not be made, bound or connected. */
    void unreachable(Throwable cause);

    /** The buffer holds only during the call. */
    void received(ByteBuf in);

    /** The target ended its stream in the normal way. */
    void ended();

    /** A stream is then of no more use. A datagram socket goes on. */
    void broke(Throwable cause);

    /** The tunnel or the TLS handshake that follows connecting failed. */
    void refused(Failure failure);
  }

  void connect(InetSocketAddress remote, @Nullable InetSocketAddress local, int timeoutMillis);

  /** Queues a buffer on an established socket, which releases it when it is sent. */
  void write(ByteBuf buffer);

  void flush();

  /** Drops the socket and all that is unsent. */
  void close();
}
