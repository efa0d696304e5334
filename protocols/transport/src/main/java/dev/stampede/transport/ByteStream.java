package dev.stampede.transport;

import dev.stampede.plan.SocketOptions;
import dev.stampede.units.Endpoint;
import io.netty.buffer.ByteBuf;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** What a protocol asks of a {@link Connection}, so that it can be tested with no socket. */
public interface ByteStream {
  Endpoint target();

  /** Whether it is established, and secured if the target uses TLS. */
  boolean isOpen();

  /** What the target chose by ALPN while this is open. Null with no TLS, or if it chose nothing. */
  default @Nullable String applicationProtocol() {
    return null;
  }

  /** Says how sockets are made from now on, and the local address to bind them to, if any. */
  void setUp(SocketOptions options, @Nullable InetSocketAddress local);

  /** Starts to connect, unless it is open or connecting. */
  void open();

  /**
   * The buffer to append a request to, with room for this many bytes. A closed stream starts to
   * connect.
   */
  ByteBuf out(int bytes);

  /** Sends a buffer without copying it, after what was written so far, and then releases it. */
  void write(ByteBuf buffer);

  /** Drops the socket and all that is unsent or unread. */
  void close();
}
