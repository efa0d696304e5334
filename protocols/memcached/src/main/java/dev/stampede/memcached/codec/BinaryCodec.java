package dev.stampede.memcached.codec;

import dev.stampede.keyvalue.codec.ItemBytes;
import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.KeyValueScanner;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import io.netty.buffer.ByteBuf;
import java.nio.charset.StandardCharsets;

/** The binary protocol. A multi-get is a run of quiet gets closed by a no-op. */
final class BinaryCodec implements MemcachedCodec {
  static final int HEADER_LENGTH = 24;

  /** Where in a header the token of a gets or a cas is. */
  static final int TOKEN_OFFSET = 16;

  static final int NO_OP = 0x0a;

  private static final int REQUEST_MAGIC = 0x80;
  private static final int GET = 0x00;
  private static final int SET = 0x01;
  private static final int ADD = 0x02;
  private static final int REPLACE = 0x03;
  private static final int DELETE = 0x04;
  private static final int INCREMENT = 0x05;
  private static final int DECREMENT = 0x06;
  private static final int QUIET_GET_WITH_KEY = 0x0d;
  private static final int APPEND = 0x0e;
  private static final int PREPEND = 0x0f;
  private static final int TOUCH = 0x1c;
  private static final int GET_AND_TOUCH = 0x1d;
  private static final int SASL_AUTHENTICATE = 0x21;

  /** In place of a lifetime, makes an increment miss as the other protocols' do. */
  private static final int DO_NOT_CREATE = -1;

  @Override
  public void write(KeyValueExchange exchange, int tag, ByteBuf out) {
    exchange.opaque(tag);
    Item item = exchange.item(0);
    Command command = exchange.command();
    switch (command) {
      case GET, GETS -> writeGet(exchange, tag, out);
      case SET -> writeStore(SET, item, tag, out);
      case ADD -> writeStore(ADD, item, tag, out);
      case REPLACE -> writeStore(REPLACE, item, tag, out);
      case CAS -> {
        int start = out.writerIndex();
        writeStore(SET, item, tag, out);
        // With a token of 0 it would be a plain set. A server that keeps no tokens gives that.
        out.setLong(start + TOKEN_OFFSET, item.casToken() == 0 ? -1 : item.casToken());
      }
      case APPEND, PREPEND -> {
        int opcode = command == Command.APPEND ? APPEND : PREPEND;
        writeHeader(opcode, 0, item.keyLength(), item.additionLength(), tag, out);
        ItemBytes.writeKey(item, out);
        ItemBytes.writeAddition(command, item, out);
      }
      case DELETE -> writeKeyOnly(DELETE, item, tag, out);
      case TOUCH, GAT -> {
        writeHeader(
            command == Command.GAT ? GET_AND_TOUCH : TOUCH, 4, item.keyLength(), 0, tag, out);
        ItemBytes.writeKey(item, out.writeInt(item.ttlSeconds()));
      }
      case INCR, DECR -> {
        writeHeader(
            command == Command.INCR ? INCREMENT : DECREMENT, 20, item.keyLength(), 0, tag, out);
        ItemBytes.writeKey(item, out.writeLong(1).writeLong(0).writeInt(DO_NOT_CREATE));
      }
      case LEASE, RELEASE, CUSTOM -> throw MemcachedCodec.unknown(command);
    }
  }

  private static void writeStore(int opcode, Item item, int tag, ByteBuf out) {
    writeHeader(opcode, 8, item.keyLength(), item.valueLength(), tag, out);
    ItemBytes.writeKey(item, out.writeInt(0).writeInt(item.ttlSeconds()));
    ItemBytes.writeValue(item, out);
  }

  private static void writeGet(KeyValueExchange exchange, int tag, ByteBuf out) {
    if (exchange.keys() == 1) {
      writeKeyOnly(GET, exchange.item(0), tag, out);
      return;
    }
    for (int i = 0; i < exchange.keys(); i++) {
      writeKeyOnly(QUIET_GET_WITH_KEY, exchange.item(i), tag, out);
    }
    writeHeader(NO_OP, 0, 0, 0, tag, out);
  }

  private static void writeKeyOnly(int opcode, Item item, int tag, ByteBuf out) {
    writeHeader(opcode, 0, item.keyLength(), 0, tag, out);
    ItemBytes.writeKey(item, out);
  }

  private static void writeHeader(
      int opcode, int extrasLength, int keyLength, int valueLength, int tag, ByteBuf out) {
    out.writeInt(REQUEST_MAGIC << 24 | opcode << 16 | keyLength);
    out.writeInt(extrasLength << 24);
    out.writeInt(extrasLength + keyLength + valueLength);
    out.writeInt(tag);
    out.writeLong(0);
  }

  @Override
  public void writeLogin(String user, String password, KeyValueExchange exchange, ByteBuf out) {
    exchange.begin(Command.SET).opaque(0);
    byte[] mechanism = ItemBytes.ascii("PLAIN");
    byte[] credentials = ("\0" + user + "\0" + password).getBytes(StandardCharsets.UTF_8);
    writeHeader(SASL_AUTHENTICATE, 0, mechanism.length, credentials.length, 0, out);
    out.writeBytes(mechanism).writeBytes(credentials);
  }

  @Override
  public int multiGetLength(int keys, int keyBytes) {
    return (keys + 1) * HEADER_LENGTH + keyBytes;
  }

  @Override
  public KeyValueScanner newScanner() {
    return new BinaryScanner();
  }
}
