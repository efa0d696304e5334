package dev.stampede.memcached.codec;

import dev.stampede.keyvalue.codec.KeyValueCodec;
import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.LoginStep;
import dev.stampede.memcached.plan.MemcachedTraffic.Protocol;
import io.netty.buffer.ByteBuf;

/** One of memcached's three protocols. */
public sealed interface MemcachedCodec extends KeyValueCodec
    permits TextCodec, MetaCodec, BinaryCodec {

  /** The most that any request for one key adds to its key and value: a binary increment. */
  int LONGEST_FRAMING = 44;

  static MemcachedCodec of(Protocol protocol) {
    return switch (protocol) {
      case TEXT -> new TextCodec();
      case META -> new MetaCodec();
      case BINARY -> new BinaryCodec();
    };
  }

  @Override
  default int roomFor(KeyValueExchange exchange) {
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

  /** Presents credentials, as a {@link LoginStep}. */
  void writeLogin(String user, String password, KeyValueExchange exchange, ByteBuf out);

  /** At most how long a multi-get is, given the number of its keys and their total length. */
  int multiGetLength(int keys, int keyBytes);
}
