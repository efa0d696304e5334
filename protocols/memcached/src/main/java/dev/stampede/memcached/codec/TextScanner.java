package dev.stampede.memcached.codec;

import static dev.stampede.keyvalue.codec.ItemBytes.ascii;

import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.ReplyStatus;
import dev.stampede.keyvalue.items.Command;
import io.netty.buffer.ByteBuf;

/**
 * Reads replies in the classic text protocol.
 *
 * <p>Servers disagree on a SERVER_ERROR in the reply to a multi-get. For memcached itself it is the
 * last line. memcached's proxy sends one for each key that failed, and goes on to END. An error
 * that does not show which kind it is ends the reply, and if more of that reply follows after all,
 * it is passed over.
 */
final class TextScanner extends LineScanner {
  private static final byte[] VALUE = ascii("VALUE");
  private static final byte[] END = ascii("END");
  private static final byte[] NOT_STORED = ascii("NOT_STORED");
  private static final byte[] NOT_FOUND = ascii("NOT_FOUND");
  private static final byte[] EXISTS = ascii("EXISTS");
  private static final byte[] DELETED = ascii("DELETED");
  private static final byte[] TOUCHED = ascii("TOUCHED");

  /** Whether there is more of a reply that was taken to end at an error. */
  private enum Rest {
    NONE,
    POSSIBLE,
    SKIPPING
  }

  private Rest rest = Rest.NONE;

  /** Whether this connection has been seen to go on after an error. */
  private boolean goesOnAfterErrors;

  @Override
  public void reset() {
    super.reset();
    rest = Rest.NONE;
  }

  @Override
  public boolean skipUnasked(ByteBuf in) {
    if (rest == Rest.NONE) {
      return false;
    }
    rest = Rest.SKIPPING;
    boolean unexpected = scan(in, new KeyValueExchange(0));
    if (rest == Rest.NONE && !in.isReadable()) {
      reset();
    }
    return !unexpected;
  }

  @Override
  Next readLine(ByteBuf in, int start, int end, KeyValueExchange exchange) {
    Command command = exchange.command();
    if (startsWith(in, VALUE)) {
      return readValueLine(in, start, exchange);
    }
    if (rest != Rest.NONE && skipsLine(in, command)) {
      return Next.HEADER;
    }
    boolean done =
        switch (command) {
          case GET, GETS, GAT -> startsWith(in, END);
          case SET, ADD, REPLACE, CAS, APPEND, PREPEND -> startsWith(in, STORED);
          case DELETE -> startsWith(in, DELETED);
          case TOUCH -> startsWith(in, TOUCHED);
          case INCR, DECR -> in.getByte(start) >= '0' && in.getByte(start) <= '9';
          case LEASE, RELEASE, CUSTOM -> throw MemcachedCodec.unknown(command);
        };
    if (done) {
      return Next.NOTHING;
    }
    if ((command.stores() || command.extendsValue()) && startsWith(in, NOT_STORED)) {
      readNotStored(in, exchange);
    } else if (!command.reads()
        && ReplyStatus.NOT_FOUND.isNormalFor(command)
        && startsWith(in, NOT_FOUND)) {
      exchange.conclude(ReplyStatus.NOT_FOUND);
    } else if (command == Command.CAS && startsWith(in, EXISTS)) {
      exchange.conclude(ReplyStatus.CONFLICT);
    } else if (command.reads()) {
      return readGetError(in, exchange);
    } else {
      readError(in, exchange);
    }
    return Next.NOTHING;
  }

  private Next readGetError(ByteBuf in, KeyValueExchange get) {
    boolean wentOn = get.status().isError();
    if (readError(in, get).spoilsConnection()) {
      return Next.NOTHING;
    } else if (wentOn || goesOnAfterError(get)) {
      return Next.HEADER;
    }
    rest = Rest.POSSIBLE;
    return Next.NOTHING;
  }

  private Next readValueLine(ByteBuf in, int start, KeyValueExchange exchange) {
    int keyStart = start + VALUE.length + 1;
    int keyEnd = wordEnd(in, keyStart);
    int lengthStart = wordEnd(in, keyEnd + 1) + 1;
    int length = valueLength(in, lengthStart);
    if (rest == Rest.POSSIBLE && !exchange.awaits(in, keyStart, keyEnd - keyStart)) {
      // Any values since the error were the earlier reply's too.
      exchange.forgetReply();
      rest = Rest.SKIPPING;
    }
    if (rest == Rest.SKIPPING) {
      value.beginSkipping(length);
    } else if (exchange.command().reads()) {
      value.begin(exchange, exchange.claim(in, keyStart, keyEnd - keyStart), length);
      if (exchange.command() == Command.GETS) {
        exchange.item(0).casToken(casToken(in, wordEnd(in, lengthStart) + 1));
      }
    } else {
      throw malformed(in);
    }
    return Next.VALUE;
  }

  /** Whether a line that is no value belongs to the reply before this command's. */
  private boolean skipsLine(ByteBuf in, Command command) {
    if (startsWith(in, END) && (rest == Rest.SKIPPING || !command.reads())) {
      goesOnAfterErrors = true;
      rest = Rest.NONE;
      return true;
    } else if (rest == Rest.POSSIBLE) {
      rest = Rest.NONE;
      return false;
    } else if (startsWith(in, SERVER_ERROR)) {
      return true;
    }
    throw malformed(in);
  }

  // memcached itself fails a get only for want of memory, and sends no values before the error.
  private boolean goesOnAfterError(KeyValueExchange get) {
    return get.keys() > 1
        && (goesOnAfterErrors
            || get.message().contains("backend failure")
            || (get.hits() > 0 && !get.message().contains("out of memory")));
  }
}
