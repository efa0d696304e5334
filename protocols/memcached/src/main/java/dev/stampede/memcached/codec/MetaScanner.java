package dev.stampede.memcached.codec;

import static dev.stampede.keyvalue.codec.ItemBytes.ascii;

import dev.stampede.keyvalue.codec.KeyReply;
import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.ReplyStatus;
import dev.stampede.keyvalue.items.Command;
import io.netty.buffer.ByteBuf;

/** Reads replies to meta commands. */
final class MetaScanner extends LineScanner {
  private static final byte[] VALUE = ascii("VA");
  private static final byte[] MISS = ascii("EN");
  private static final byte[] DONE = ascii("HD");
  private static final byte[] NOT_STORED = ascii("NS");
  private static final byte[] NOT_FOUND = ascii("NF");
  private static final byte[] EXISTS = ascii("EX");
  private static final byte[] NO_OP = ascii("MN");

  /** What memcached said for {@link #DONE} before 1.6.10. */
  private static final byte[] OK = ascii("OK");

  @Override
  Next readLine(ByteBuf in, int start, int end, KeyValueExchange exchange) {
    if (exchange.command().reads()) {
      return readGetLine(in, start, end, exchange);
    }
    Command command = exchange.command();
    // A login is answered in the text protocol.
    if (startsWith(in, DONE)
        || startsWith(in, OK)
        || (command.stores() && startsWith(in, STORED))) {
      if (command == Command.TOUCH) {
        readFlags(in, start, end, exchange, 0);
      }
      return Next.NOTHING;
    }
    if (startsWith(in, NOT_STORED)) {
      readNotStored(in, exchange);
    } else if (ReplyStatus.NOT_FOUND.isNormalFor(command)
        && (startsWith(in, NOT_FOUND) || startsWith(in, MISS))) {
      exchange.conclude(ReplyStatus.NOT_FOUND);
    } else if (command == Command.CAS && startsWith(in, EXISTS)) {
      exchange.conclude(ReplyStatus.CONFLICT);
    } else {
      readError(in, exchange);
    }
    return Next.NOTHING;
  }

  private Next readGetLine(ByteBuf in, int start, int end, KeyValueExchange exchange) {
    boolean single = exchange.keys() == 1;
    if (startsWith(in, VALUE)) {
      int lengthStart = start + VALUE.length + 1;
      int length = valueLength(in, lengthStart);
      int index = single ? exchange.claim(0) : claimByKeyFlag(in, lengthStart, end, exchange);
      readFlags(in, lengthStart, end, exchange, index);
      if (length == 0 && isPlaceholder(exchange, index)) {
        exchange.unclaim(index);
        value.beginSkipping(0);
      } else {
        value.begin(exchange, index, length);
      }
      return single ? Next.LAST_VALUE : Next.VALUE;
    }
    if (startsWith(in, MISS)) {
      return single ? Next.NOTHING : Next.HEADER;
    }
    if (!single && startsWith(in, NO_OP)) {
      return Next.NOTHING;
    }
    // Each get of a batch fails on its own, and the no-op still follows.
    return readError(in, exchange).spoilsConnection() || single ? Next.NOTHING : Next.HEADER;
  }

  /** Reads what the words after this one say of the token and the lease. */
  private void readFlags(ByteBuf in, int from, int end, KeyValueExchange exchange, int index) {
    KeyReply.Lease lease = KeyReply.Lease.NOT_SAID;
    boolean stale = false;
    for (int flag = wordEnd(in, from) + 1; flag < end; flag = wordEnd(in, flag) + 1) {
      switch (in.getByte(flag)) {
        case 'c' -> exchange.item(index).casToken(casToken(in, flag + 1));
        case 'W' -> lease = KeyReply.Lease.WON;
        case 'Z' -> lease = KeyReply.Lease.HELD_BY_ANOTHER;
        case 'X' -> stale = true;
        default -> {}
      }
    }
    exchange.answer(index).lease(lease, stale);
  }

  /** Whether an empty value only stands for a lease. A delete can mark that stale too. */
  private static boolean isPlaceholder(KeyValueExchange exchange, int index) {
    KeyReply answer = exchange.answer(index);
    return answer.lease() != KeyReply.Lease.NOT_SAID
        && (!answer.isMarkedStale() || exchange.item(index).valueLength() > 0);
  }

  private int claimByKeyFlag(ByteBuf in, int from, int end, KeyValueExchange exchange) {
    for (int flag = wordEnd(in, from) + 1; flag < end; flag = wordEnd(in, flag) + 1) {
      if (in.getByte(flag) == 'k') {
        return exchange.claim(in, flag + 1, wordEnd(in, flag) - flag - 1);
      }
    }
    throw malformed(in);
  }
}
