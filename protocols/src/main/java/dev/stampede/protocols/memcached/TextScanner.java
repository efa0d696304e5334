package dev.stampede.protocols.memcached;

import static dev.stampede.protocols.memcached.ItemBytes.ascii;

import dev.stampede.items.Command;
import io.netty.buffer.ByteBuf;

/** Reads replies in the classic text protocol. */
final class TextScanner extends LineScanner {
  private static final byte[] VALUE = ascii("VALUE");
  private static final byte[] END = ascii("END");
  private static final byte[] NOT_STORED = ascii("NOT_STORED");
  private static final byte[] NOT_FOUND = ascii("NOT_FOUND");
  private static final byte[] DELETED = ascii("DELETED");
  private static final byte[] TOUCHED = ascii("TOUCHED");

  @Override
  Next readLine(ByteBuf in, int start, int end, Exchange exchange) {
    Command command = exchange.command();
    if (command == Command.GET && startsWith(in, VALUE)) {
      int keyStart = start + VALUE.length + 1;
      int keyEnd = wordEnd(in, keyStart);
      int length = valueLength(in, wordEnd(in, keyEnd + 1) + 1);
      value.begin(exchange, exchange.claim(in, keyStart, keyEnd - keyStart), length);
      return Next.VALUE;
    }
    boolean done =
        switch (command) {
          case GET -> startsWith(in, END);
          case SET, ADD -> startsWith(in, STORED);
          case DELETE -> startsWith(in, DELETED);
          case TOUCH -> startsWith(in, TOUCHED);
          case INCR -> in.getByte(start) >= '0' && in.getByte(start) <= '9';
        };
    if (done) {
      return Next.NOTHING;
    }
    if (command.stores() && startsWith(in, NOT_STORED)) {
      exchange.conclude(Status.NOT_STORED);
    } else if (!command.stores() && command != Command.GET && startsWith(in, NOT_FOUND)) {
      exchange.conclude(Status.NOT_FOUND);
    } else {
      readError(in, exchange);
    }
    return Next.NOTHING;
  }
}
