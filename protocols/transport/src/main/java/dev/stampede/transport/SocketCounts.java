package dev.stampede.transport;

/** Where a socket reports what it moves. Bytes are payload, before TLS. */
public interface SocketCounts {
  void opened();

  void closed();

  void read(int bytes);

  void written(int bytes);

  /** A connection was established this long after it was begun. */
  default void connected(long nanos) {}

  /** A TLS handshake took this long. */
  default void handshaken(long nanos) {}

  /** Adds one to a counter of something that happens about once for each connection. */
  default void count(String counter) {}
}
