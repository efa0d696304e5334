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
import java.nio.charset.StandardCharsets;

/** The classic text protocol. */
final class TextCodec implements MemcachedCodec {
  private static final int GET = 'g' << 24 | 'e' << 16 | 't' << 8 | ' ';
  private static final byte[] SET = ascii("set ");
  private static final byte[] ADD = ascii("add ");
  private static final byte[] DELETE = ascii("delete ");
  private static final byte[] TOUCH = ascii("touch ");
  private static final byte[] INCR = ascii("incr ");
  private static final byte[] DECR = ascii("decr ");
  private static final byte[] GETS = ascii("gets ");
  private static final byte[] GAT = ascii("gat ");
  private static final byte[] CAS = ascii("cas ");
  private static final byte[] REPLACE = ascii("replace ");
  private static final byte[] APPEND = ascii("append ");
  private static final byte[] PREPEND = ascii("prepend ");
  private static final byte[] NO_FLAGS = ascii(" 0 ");
  private static final byte[] BY_ONE = ascii(" 1");

  @Override
  public void write(KeyValueExchange exchange, int tag, ByteBuf out) {
    Item item = exchange.item(0);
    switch (exchange.command()) {
      case GET -> {
        writeKey(item, out.writeInt(GET));
        for (int i = 1; i < exchange.keys(); i++) {
          writeKey(exchange.item(i), out.writeByte(' '));
        }
      }
      case GETS -> writeKey(item, out.writeBytes(GETS));
      case GAT -> {
        writeDecimal(item.ttlSeconds(), out.writeBytes(GAT));
        writeKey(item, out.writeByte(' '));
      }
      case SET -> writeStore(item, out.writeBytes(SET));
      case ADD -> writeStore(item, out.writeBytes(ADD));
      case REPLACE -> writeStore(item, out.writeBytes(REPLACE));
      case CAS -> {
        writeStoreLine(item, item.valueLength(), out.writeBytes(CAS));
        ItemBytes.writeUnsigned(item.casToken(), out.writeByte(' '));
        ItemBytes.writeValue(item, out.writeShort(CRLF));
      }
      case APPEND, PREPEND -> {
        out.writeBytes(exchange.command() == Command.APPEND ? APPEND : PREPEND);
        writeStoreLine(item, item.additionLength(), out);
        ItemBytes.writeAddition(exchange.command(), item, out.writeShort(CRLF));
      }
      case DELETE -> writeKey(item, out.writeBytes(DELETE));
      case TOUCH -> {
        writeKey(item, out.writeBytes(TOUCH));
        writeDecimal(item.ttlSeconds(), out.writeByte(' '));
      }
      case INCR, DECR -> {
        writeKey(item, out.writeBytes(exchange.command() == Command.INCR ? INCR : DECR));
        out.writeBytes(BY_ONE);
      }
      case LEASE, RELEASE, CUSTOM -> throw MemcachedCodec.unknown(exchange.command());
    }
    out.writeShort(CRLF);
  }

  private static void writeStore(Item item, ByteBuf out) {
    writeStoreLine(item, item.valueLength(), out);
    ItemBytes.writeValue(item, out.writeShort(CRLF));
  }

  private static void writeStoreLine(Item item, int length, ByteBuf out) {
    writeKey(item, out);
    writeDecimal(item.ttlSeconds(), out.writeBytes(NO_FLAGS));
    writeDecimal(length, out.writeByte(' '));
  }

  // A server that wants credentials takes them as the value of the first set, under any key.
  @Override
  public void writeLogin(String user, String password, KeyValueExchange exchange, ByteBuf out) {
    exchange.begin(Command.SET);
    byte[] credentials = (user + " " + password).getBytes(StandardCharsets.UTF_8);
    out.writeBytes(ascii("set auth 0 -1 " + credentials.length)).writeShort(CRLF);
    out.writeBytes(credentials).writeShort(CRLF);
  }

  @Override
  public int multiGetLength(int keys, int keyBytes) {
    return "get\r\n".length() + keys + keyBytes;
  }

  @Override
  public KeyValueScanner newScanner() {
    return new TextScanner();
  }
}
