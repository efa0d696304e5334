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
import dev.stampede.keyvalue.items.LeasePolicy;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/** The meta commands of memcached 1.6. A multi-get is a run of quiet gets closed by a no-op. */
final class MetaCodec implements MemcachedCodec {
  private static final byte[] GET = ascii("mg ");
  private static final byte[] SET = ascii("ms ");
  private static final byte[] DELETE = ascii("md ");
  private static final byte[] ARITHMETIC = ascii("ma ");
  private static final byte[] NO_OP = ascii("mn");
  private static final byte[] WITH_VALUE = ascii(" v");
  private static final byte[] QUIETLY_WITH_KEY_AND_VALUE = ascii(" v k q");
  private static final byte[] WITH_TOKEN = ascii(" c");
  private static final byte[] TTL = ascii(" T");
  private static final byte[] LEASE_IF_ABSENT = ascii(" N");
  private static final byte[] ONLY_MARK_STALE = ascii(" I");
  private static final byte[] ONLY_IF_ABSENT = ascii(" ME");
  private static final byte[] ONLY_IF_PRESENT = ascii(" MR");
  private static final byte[] ONLY_WITH_TOKEN = ascii(" C");
  private static final byte[] APPENDING = ascii(" MA");
  private static final byte[] PREPENDING = ascii(" MP");
  private static final byte[] DECREMENTING = ascii(" MD");

  /** At most what asking for a lease adds to a get. */
  private static final int LEASE_LENGTH = " N2592000".length();

  private final boolean leases;
  private final boolean marksStale;

  MetaCodec(@Nullable LeasePolicy leases) {
    this.leases = leases != null;
    marksStale = leases != null && leases.stale();
  }

  @Override
  public void write(KeyValueExchange exchange, int tag, ByteBuf out) {
    Item item = exchange.item(0);
    switch (exchange.command()) {
      case GET, GETS, GAT -> writeGet(exchange, out);
      case SET, ADD, REPLACE, CAS -> writeStore(exchange.command(), item, out);
      case APPEND, PREPEND -> {
        writeKey(item, out.writeBytes(SET));
        writeDecimal(item.additionLength(), out.writeByte(' '));
        out.writeBytes(exchange.command() == Command.APPEND ? APPENDING : PREPENDING);
        ItemBytes.writeAddition(exchange.command(), item, out.writeShort(CRLF));
      }
      case DELETE -> {
        writeKey(item, out.writeBytes(DELETE));
        if (marksStale) {
          // The lifetime ends a stale value whose filler never comes.
          writeDecimal(exchange.leaseSeconds(), out.writeBytes(ONLY_MARK_STALE).writeBytes(TTL));
        }
      }
      case TOUCH -> {
        writeKey(item, out.writeBytes(GET));
        writeDecimal(item.ttlSeconds(), out.writeBytes(TTL));
      }
      case INCR -> writeKey(item, out.writeBytes(ARITHMETIC));
      case DECR -> {
        writeKey(item, out.writeBytes(ARITHMETIC));
        out.writeBytes(DECREMENTING);
      }
      case LEASE, RELEASE, CUSTOM -> throw MemcachedCodec.unknown(exchange.command());
    }
    out.writeShort(CRLF);
  }

  private static void writeStore(Command command, Item item, ByteBuf out) {
    writeKey(item, out.writeBytes(SET));
    writeDecimal(item.valueLength(), out.writeByte(' '));
    writeDecimal(item.ttlSeconds(), out.writeBytes(TTL));
    switch (command) {
      case ADD -> out.writeBytes(ONLY_IF_ABSENT);
      case REPLACE -> out.writeBytes(ONLY_IF_PRESENT);
      case CAS -> ItemBytes.writeUnsigned(item.casToken(), out.writeBytes(ONLY_WITH_TOKEN));
      default -> {}
    }
    ItemBytes.writeValue(item, out.writeShort(CRLF));
  }

  private void writeGet(KeyValueExchange exchange, ByteBuf out) {
    if (exchange.keys() == 1) {
      writeKey(exchange.item(0), out.writeBytes(GET));
      out.writeBytes(WITH_VALUE);
      if (exchange.command() == Command.GETS) {
        out.writeBytes(WITH_TOKEN);
      } else if (exchange.command() == Command.GAT) {
        writeDecimal(exchange.item(0).ttlSeconds(), out.writeBytes(TTL));
      }
      // Flags act in order, so a placeholder gets the lease's lifetime and not a gat's.
      writeLease(exchange, out);
      return;
    }
    for (int i = 0; i < exchange.keys(); i++) {
      writeKey(exchange.item(i), out.writeBytes(GET));
      writeLease(exchange, out.writeBytes(QUIETLY_WITH_KEY_AND_VALUE));
      out.writeShort(CRLF);
    }
    out.writeBytes(NO_OP);
  }

  private void writeLease(KeyValueExchange exchange, ByteBuf out) {
    if (leases) {
      writeDecimal(exchange.leaseSeconds(), out.writeBytes(LEASE_IF_ABSENT));
    }
  }

  @Override
  public void writeLogin(String user, String password, KeyValueExchange exchange, ByteBuf out) {
    new TextCodec().writeLogin(user, password, exchange, out);
  }

  @Override
  public int multiGetLength(int keys, int keyBytes) {
    int flags = QUIETLY_WITH_KEY_AND_VALUE.length + (leases ? LEASE_LENGTH : 0);
    return keys * (GET.length + flags + Short.BYTES) + keyBytes + "mn\r\n".length();
  }

  @Override
  public KeyValueScanner newScanner() {
    return new MetaScanner();
  }
}
