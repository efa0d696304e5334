package dev.stampede.redis.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stampede.keyvalue.codec.ItemBytes;
import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;

/** Builds requests, and the values that a server would hold for them. */
final class RespExchanges {
  private RespExchanges() {}

  /** A request for objects numbered from 0, with 20-byte keys and 12-byte values to compare. */
  static KeyValueExchange of(Command command, int keys) {
    KeyValueExchange exchange = new KeyValueExchange(keys).begin(command);
    for (int i = 0; i < keys; i++) {
      exchange.nextItem().identify(7, i, 20, 12);
      exchange.addKey(true);
    }
    return exchange;
  }

  static String value(Item item) {
    ByteBuf value = Unpooled.buffer();
    ItemBytes.writeValue(item, value);
    return value.toString(ISO_8859_1);
  }

  /** The reply to a get of three keys: one right, one missing and one corrupt. */
  static String mixedHits() {
    return "*3\r\n$12\r\n"
        + value(of(Command.GET, 1).item(0))
        + "\r\n$-1\r\n$12\r\nnot its text\r\n";
  }

  static ByteBuf bytes(String text) {
    return Unpooled.wrappedBuffer(text.getBytes(ISO_8859_1));
  }
}
