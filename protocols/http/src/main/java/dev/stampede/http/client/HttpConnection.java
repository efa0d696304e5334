package dev.stampede.http.client;

import dev.stampede.http.plan.VersionSettings;
import dev.stampede.plan.SocketOptions;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.stats.Failure;
import dev.stampede.transport.Destination;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * A connection that carries exchanges, for every HTTP workload. It owns the framing, when to close,
 * and what may be sent again. It can be opened again after it closes. Only its shard's thread may
 * touch it.
 */
public interface HttpConnection {
  /** Hears what happens while the connection carries no exchange. */
  interface IdleListener {
    void openedIdle();

    /** It ended, or could not be made. {@link HttpConnection#close} does not cause this. */
    void closedIdle(Failure failure);
  }

  /**
   * Makes a closed connection.
   *
   * @param spread picks which of the target's addresses is tried first
   */
  static HttpConnection to(
      Destination destination,
      VersionSettings version,
      WorkloadShard shard,
      int spread,
      IdleListener idle) {
    return version.isHttp2()
        ? new Http2Connection(
            Http2Context.of(destination, shard, spread), version.streams(), Integer.MAX_VALUE, idle)
        : to(destination, shard, spread, idle);
  }

  /** Makes a closed HTTP/1 connection. */
  static HttpConnection to(
      Destination destination, WorkloadShard shard, int spread, IdleListener idle) {
    return new Http1Connection(
        listener -> shard.connection(destination, spread, listener),
        shard.workload().timeout(),
        idle);
  }

  /** Says how sockets are made from now on, and the local address to bind them to, if any. */
  void setUp(SocketOptions options, @Nullable InetSocketAddress local);

  /** Starts to connect, unless it is open or connecting. */
  void open();

  /** Whether it is established. When an exchange ends, this tells whether the socket was kept. */
  boolean isOpen();

  /** Sends a request, and connects first if need be. The exchange ends in a later call. */
  void send(HttpExchange exchange);

  /** Fails an exchange that has timed out, and any others that cannot go on without it. */
  void expire(HttpExchange exchange);

  /**
   * Gives up on an exchange, which hears no more. HTTP/1 can do that only by closing, so there it
   * must be the only one.
   */
  void cancel(HttpExchange exchange);

  /** Drops the socket. The exchanges that it carried hear no more. */
  void close();
}
