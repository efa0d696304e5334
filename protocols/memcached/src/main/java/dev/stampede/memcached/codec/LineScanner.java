package dev.stampede.memcached.codec;

import static dev.stampede.keyvalue.codec.ItemBytes.ascii;

import dev.stampede.keyvalue.codec.ItemBytes;
import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.KeyValueScanner;
import dev.stampede.keyvalue.codec.MalformedReplyException;
import dev.stampede.keyvalue.codec.ReplyStatus;
import io.netty.buffer.ByteBuf;

/** What the text and meta protocols share: lines of words, and the error lines. */
abstract sealed class LineScanner extends KeyValueScanner permits TextScanner, MetaScanner {
  static final byte[] STORED = ascii("STORED");

  /** What memcached says before it reads anything, and so in text whatever the protocol. */
  static final String CONNECTION_LIMIT = "ERROR Too many open connections";

  private static final int LONGEST_LINE = 1024;
  private static final int LONGEST_TOKEN = 20;
  static final byte[] SERVER_ERROR = ascii("SERVER_ERROR");
  private static final byte[] CLIENT_ERROR = ascii("CLIENT_ERROR");
  private static final byte[] ERROR = ascii("ERROR");

  private int lineStart;
  private int lineEnd;

  @Override
  protected final Next readHeader(ByteBuf in, KeyValueExchange exchange) {
    lineStart = in.readerIndex();
    int available = Math.min(in.readableBytes(), LONGEST_LINE);
    if (available > 0 && in.getByte(lineStart) < ' ') {
      throw malformed(in);
    }
    int newline = in.indexOf(lineStart, lineStart + available, (byte) '\n');
    if (newline < 0) {
      if (available == LONGEST_LINE) {
        throw malformed(in);
      }
      return Next.REST_OF_HEADER;
    }
    lineEnd = newline - 1;
    if (lineEnd <= lineStart || in.getByte(lineEnd) != '\r') {
      throw malformed(in);
    }
    Next next = readLine(in, lineStart, lineEnd, exchange);
    in.readerIndex(newline + 1);
    return next;
  }

  /** Interprets the line that lies between two indexes, its CRLF left out. */
  abstract Next readLine(ByteBuf in, int start, int end, KeyValueExchange exchange);

  @Override
  protected final boolean readValueEnd(ByteBuf in) {
    if (in.readableBytes() < Short.BYTES) {
      return false;
    }
    if (in.getShort(in.readerIndex()) != ItemBytes.CRLF) {
      throw new MalformedReplyException("a value longer than announced", in, in.readerIndex());
    }
    in.skipBytes(Short.BYTES);
    return true;
  }

  /** Whether the line's first word is this one. */
  final boolean startsWith(ByteBuf in, byte[] word) {
    int wordEnd = lineStart + word.length;
    if (wordEnd > lineEnd) {
      return false;
    }
    for (int i = 0; i < word.length; i++) {
      if (in.getByte(lineStart + i) != word[i]) {
        return false;
      }
    }
    return wordEnd == lineEnd || in.getByte(wordEnd) == ' ';
  }

  /** Where the word that starts at an index ends. */
  final int wordEnd(ByteBuf in, int start) {
    int space = start < lineEnd ? in.indexOf(start, lineEnd, (byte) ' ') : -1;
    return space < 0 ? lineEnd : space;
  }

  /** The length of a value, written at an index. */
  final int valueLength(ByteBuf in, int start) {
    long length = 0;
    int i = start;
    for (; i < lineEnd && in.getByte(i) != ' '; i++) {
      int digit = in.getByte(i) - '0';
      length = length * 10 + digit;
      if (digit < 0 || digit > 9 || length > LONGEST_VALUE) {
        throw malformed(in);
      }
    }
    if (i == start) {
      throw malformed(in);
    }
    return (int) length;
  }

  /** The token of a gets, which is a number of 64 bits with no sign, written at an index. */
  final long casToken(ByteBuf in, int start) {
    int end = wordEnd(in, start);
    if (end <= start || end - start > LONGEST_TOKEN) {
      throw malformed(in);
    }
    long token = 0;
    for (int i = start; i < end; i++) {
      int digit = in.getByte(i) - '0';
      if (digit < 0 || digit > 9) {
        throw malformed(in);
      }
      token = token * 10 + digit;
    }
    return token;
  }

  /** Takes a line that says that nothing was stored. */
  final void readNotStored(ByteBuf in, KeyValueExchange exchange) {
    if (ReplyStatus.NOT_STORED.isNormalFor(exchange.command())) {
      exchange.conclude(ReplyStatus.NOT_STORED);
    } else {
      exchange.refuse(ReplyStatus.SERVER_ERROR, ItemBytes.printable(in, lineStart, lineEnd));
    }
  }

  /** Takes a line that is no normal reply to the exchange, and so has to be an error. */
  final ReplyStatus readError(ByteBuf in, KeyValueExchange exchange) {
    String line = ItemBytes.printable(in, lineStart, lineEnd);
    ReplyStatus error;
    if (startsWith(in, SERVER_ERROR)) {
      error = line.contains("too large") ? ReplyStatus.TOO_LARGE : ReplyStatus.SERVER_ERROR;
    } else if (exchange.command().counts() && line.contains("non-numeric")) {
      error = ReplyStatus.NOT_NUMERIC;
    } else if (line.startsWith(CONNECTION_LIMIT)) {
      error = ReplyStatus.CONNECTION_LIMIT;
    } else if (startsWith(in, CLIENT_ERROR) || startsWith(in, ERROR)) {
      error = line.contains("authenticat") ? ReplyStatus.UNAUTHENTICATED : ReplyStatus.REJECTED;
    } else {
      throw malformed(in);
    }
    exchange.refuse(error, line);
    return error;
  }

  final MalformedReplyException malformed(ByteBuf in) {
    boolean resp = in.writerIndex() > lineStart && "-+$".indexOf(in.getByte(lineStart)) >= 0;
    return new MalformedReplyException(
        "not a memcached reply to the request"
            + (resp ? " (it answers as Redis does: use stampede redis)" : ""),
        in,
        lineStart);
  }
}
