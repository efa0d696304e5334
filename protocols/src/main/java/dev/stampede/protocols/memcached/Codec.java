package dev.stampede.protocols.memcached;

import dev.stampede.plan.MemcachedTraffic.Protocol;
import io.netty.buffer.ByteBuf;

/** One of memcached's protocols: how requests are written, and replies read. Holds no state. */
public sealed interface Codec permits TextCodec, MetaCodec, BinaryCodec {

  /** The most that any request for one key adds to its key and value: a binary increment. */
  int LONGEST_FRAMING = 44;

  static Codec of(Protocol protocol) {
    return switch (protocol) {
      case TEXT -> new TextCodec();
      case META -> new MetaCodec();
      case BINARY -> new BinaryCodec();
    };
  }

  /** How much room to make for a request, so that its buffer need not grow. */
  default int roomFor(Exchange exchange) {
    int keyBytes = 0;
    for (int i = 0; i < exchange.keys(); i++) {
      keyBytes += exchange.item(i).keyLength();
    }
    if (exchange.keys() > 1) {
      return multiGetLength(exchange.keys(), keyBytes);
    }
    return LONGEST_FRAMING
        + keyBytes
        + (exchange.command().stores() ? exchange.item(0).valueLength() : 0);
  }

  /** Appends a request. The tag tells it from the others on its connection. */
  void write(Exchange exchange, int tag, ByteBuf out);

  /**
   * Appends a request that presents credentials, and makes the exchange ready for its reply: {@link
   * Status#OK} if they were accepted.
   */
  void writeLogin(String user, String password, Exchange exchange, ByteBuf out);

  /** At most how long a multi-get is, given the number of its keys and their total length. */
  int multiGetLength(int keys, int keyBytes);

  /** A scanner for the replies of one connection. */
  ReplyScanner newScanner();
}
