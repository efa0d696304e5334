package dev.stampede.memcached.codec;

import dev.stampede.keyvalue.codec.KeyValueCodec;
import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.LoginStep;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.LeasePolicy;
import dev.stampede.memcached.plan.MemcachedTraffic.Protocol;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/** One of memcached's three protocols. */
public sealed interface MemcachedCodec extends KeyValueCodec
    permits TextCodec, MetaCodec, BinaryCodec {

  /** The most that any request for one key adds to its key and value: a cas in text. */
  int LONGEST_FRAMING = 56;

  static MemcachedCodec of(Protocol protocol) {
    return of(protocol, null);
  }

  /** A codec for a workload that may have leases, which take the meta protocol. */
  static MemcachedCodec of(Protocol protocol, @Nullable LeasePolicy leases) {
    return switch (protocol) {
      case TEXT -> new TextCodec();
      case META -> new MetaCodec(leases);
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
    Command command = exchange.command();
    return LONGEST_FRAMING
        + keyBytes
        + (command.stores() ? exchange.item(0).valueLength() : 0)
        + (command.extendsValue() ? exchange.item(0).additionLength() : 0);
  }

  /** For a command that no memcached workload can have. */
  static IllegalArgumentException unknown(Command command) {
    return new IllegalArgumentException("memcached has no " + command.label());
  }

  /** Presents credentials, as a {@link LoginStep}. */
  void writeLogin(String user, String password, KeyValueExchange exchange, ByteBuf out);

  /** At most how long a multi-get is, given the number of its keys and their total length. */
  int multiGetLength(int keys, int keyBytes);
}
