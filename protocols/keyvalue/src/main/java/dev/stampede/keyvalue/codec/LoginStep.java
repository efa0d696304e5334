package dev.stampede.keyvalue.codec;

import io.netty.buffer.ByteBuf;

/** A request that has to succeed before a new connection carries load. */
public interface LoginStep {
  /** Appends the request, and makes the exchange ready for its reply. An error is a refusal. */
  void write(KeyValueExchange exchange, ByteBuf out);
}
