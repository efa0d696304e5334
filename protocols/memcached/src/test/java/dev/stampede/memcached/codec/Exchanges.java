package dev.stampede.memcached.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stampede.keyvalue.codec.KeyReply.Finding;
import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.items.CharacterTable;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.stream.IntStream;

/** Builds requests, and the replies that a server would give. */
final class Exchanges {
  static final MemcachedCodec TEXT = new TextCodec();
  static final MemcachedCodec META = new MetaCodec(null);
  static final MemcachedCodec BINARY = new BinaryCodec();
  static final List<MemcachedCodec> CODECS = List.of(TEXT, META, BINARY);
  static final int MIXED_LENGTH = 12;

  private Exchanges() {}

  /** A request for objects numbered from 0, with 20-byte keys, each overwritten twice. */
  static KeyValueExchange of(Command command, int keys, int valueLength) {
    KeyValueExchange exchange = new KeyValueExchange(keys).begin(command);
    for (int i = 0; i < keys; i++) {
      exchange.nextItem().identify(7, i, 20, valueLength).version(2);
      exchange.addKey(true);
    }
    return exchange;
  }

  static String value(Item item, int overwritesAgo) {
    StringBuilder value = new StringBuilder();
    for (int i = 0; i < item.valueLength(); i++) {
      value.append((char) CharacterTable.at(item.valueOffset(overwritesAgo) + i));
    }
    return value.toString();
  }

  /** A hit of a multi-get. */
  static String hit(MemcachedCodec codec, Item item, String value) {
    if (codec == BINARY) {
      return binary(0x0d, 0, "\0\0\0\0", item.key(), value);
    }
    return (codec == TEXT
            ? "VALUE " + item.key() + " 0 " + value.length()
            : "VA " + value.length() + " k" + item.key())
        + "\r\n"
        + value
        + "\r\n";
  }

  /** The reply to a get of three keys: one current, one stale and one corrupt. */
  static String mixedHits(MemcachedCodec codec) {
    KeyValueExchange get = of(Command.GET, 3, MIXED_LENGTH);
    return hit(codec, get.item(0), value(get.item(0), 0))
        + hit(codec, get.item(1), value(get.item(1), 1))
        + hit(codec, get.item(2), value(get.item(2), 0).substring(0, MIXED_LENGTH - 1) + "!")
        + end(codec);
  }

  static String end(MemcachedCodec codec) {
    return codec == BINARY ? binary(0x0a, 0, "", "", "") : codec == TEXT ? "END\r\n" : "MN\r\n";
  }

  static String binary(int opcode, int status, String extras, String key, String value) {
    ByteBuf header = Unpooled.wrappedBuffer(new byte[24]).clear();
    header.writeByte(0x81).writeByte(opcode).writeShort(key.length());
    header.writeByte(extras.length()).writeByte(0).writeShort(status);
    header.writeInt(extras.length() + key.length() + value.length()).writeInt(0).writeLong(0);
    return header.toString(ISO_8859_1) + extras + key + value;
  }

  static ByteBuf bytes(String text) {
    return Unpooled.wrappedBuffer(text.getBytes(ISO_8859_1));
  }

  static List<Finding> findings(KeyValueExchange exchange) {
    return IntStream.range(0, exchange.keys()).mapToObj(i -> exchange.answer(i).finding()).toList();
  }
}
