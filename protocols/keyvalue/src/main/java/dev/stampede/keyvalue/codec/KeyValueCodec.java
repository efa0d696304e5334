package dev.stampede.keyvalue.codec;

import io.netty.buffer.ByteBuf;

/** A key-value protocol: how requests are written, and replies read. Holds no state. */
public interface KeyValueCodec {
  /** How much room to make for a request, so that its buffer need not grow. */
  int roomFor(KeyValueExchange exchange);

  /** Appends a request. The tag tells it from the others on its connection. */
  void write(KeyValueExchange exchange, int tag, ByteBuf out);

  /** A scanner for the replies of one connection. */
  KeyValueScanner newScanner();
}
