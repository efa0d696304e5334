package dev.stampede.memcached.codec;

import static dev.stampede.keyvalue.codec.ItemBytes.CRLF;
import static dev.stampede.keyvalue.codec.ItemBytes.ascii;
import static dev.stampede.keyvalue.codec.ItemBytes.writeDecimal;
import static dev.stampede.keyvalue.codec.ItemBytes.writeKey;

import dev.stampede.keyvalue.codec.ItemBytes;
import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.KeyValueScanner;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import io.netty.buffer.ByteBuf;

/** The meta commands of memcached 1.6. A multi-get is a run of quiet gets closed by a no-op. */
final class MetaCodec implements MemcachedCodec {
  private static final byte[] GET = ascii("mg ");
  private static final byte[] SET = ascii("ms ");
  private static final byte[] DELETE = ascii("md ");
  private static final byte[] ARITHMETIC = ascii("ma ");
  private static final byte[] NO_OP = ascii("mn");
  private static final byte[] WITH_VALUE = ascii(" v");
  private static final byte[] QUIETLY_WITH_KEY_AND_VALUE = ascii(" v k q\r\n");
  private static final byte[] TTL = ascii(" T");
  private static final byte[] ONLY_IF_ABSENT = ascii(" ME");

  @Override
  public void write(KeyValueExchange exchange, int tag, ByteBuf out) {
    Item item = exchange.item(0);
    switch (exchange.command()) {
      case GET -> writeGet(exchange, out);
      case SET, ADD -> {
        writeKey(item, out.writeBytes(SET));
        writeDecimal(item.valueLength(), out.writeByte(' '));
        writeDecimal(item.ttlSeconds(), out.writeBytes(TTL));
        if (exchange.command() == Command.ADD) {
          out.writeBytes(ONLY_IF_ABSENT);
        }
        ItemBytes.writeValue(item, out.writeShort(CRLF));
      }
      case DELETE -> writeKey(item, out.writeBytes(DELETE));
      case TOUCH -> {
        writeKey(item, out.writeBytes(GET));
        writeDecimal(item.ttlSeconds(), out.writeBytes(TTL));
      }
      case INCR -> writeKey(item, out.writeBytes(ARITHMETIC));
    }
    out.writeShort(CRLF);
  }

  private static void writeGet(KeyValueExchange exchange, ByteBuf out) {
    if (exchange.keys() == 1) {
      writeKey(exchange.item(0), out.writeBytes(GET));
      out.writeBytes(WITH_VALUE);
      return;
    }
    for (int i = 0; i < exchange.keys(); i++) {
      writeKey(exchange.item(i), out.writeBytes(GET));
      out.writeBytes(QUIETLY_WITH_KEY_AND_VALUE);
    }
    out.writeBytes(NO_OP);
  }

  @Override
  public void writeLogin(String user, String password, KeyValueExchange exchange, ByteBuf out) {
    new TextCodec().writeLogin(user, password, exchange, out);
  }

  @Override
  public int multiGetLength(int keys, int keyBytes) {
    return keys * (GET.length + QUIETLY_WITH_KEY_AND_VALUE.length) + keyBytes + "mn\r\n".length();
  }

  @Override
  public KeyValueScanner newScanner() {
    return new MetaScanner();
  }
}
