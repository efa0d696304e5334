package dev.stampede.transport;

/** Where a socket reports what it moves. Bytes are payload, before TLS. */
public interface SocketCounts {
  void opened();

  void closed();

  void read(int bytes);

  void written(int bytes);
}
