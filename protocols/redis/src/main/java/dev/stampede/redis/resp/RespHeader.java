package dev.stampede.redis.resp;

import dev.stampede.keyvalue.codec.MalformedReplyException;
import io.netty.buffer.ByteBuf;

/** The line that starts an element of RESP2 or RESP3, read in place. Reused, on one thread. */
public final class RespHeader {
  /** The most bytes in a line, its ending included. */
  public static final int LONGEST_LINE = 64 << 10;

  /** The most bytes in a string, and the most elements or pairs in an aggregate. */
  public static final int LARGEST = 1 << 30;

  /** The most aggregates that may lie within each other. */
  public static final int DEEPEST = 32;

  private static final int MOST_DIGITS = 10;
  private static final int INCOMPLETE = -1;

  /** What an element is. */
  public enum Kind {
    /** A simple string, a double, a boolean or a big number: all of it is in the line. */
    SIMPLE,
    INTEGER,
    ERROR,
    NULL,
    /** A bulk or verbatim string, whose bytes follow the line. */
    STRING,
    /** An error whose text follows the line. */
    BULK_ERROR,
    /** An array, a set or a map, whose elements follow the line. */
    AGGREGATE,
    /** A map that describes the next element, and is no element itself. */
    ATTRIBUTE,
    /** An array that answers no request. */
    PUSH
  }

  private Kind kind = Kind.NULL;
  private long size;
  private int length;

  /**
   * Looks at the line at the reader index without consuming it, and returns whether it is all
   * there.
   *
   * @throws MalformedReplyException if it is not RESP, or is past a limit
   */
  public boolean peek(ByteBuf in) {
    if (!in.isReadable()) {
      return false;
    }
    byte type = in.getByte(in.readerIndex());
    return switch (type) {
      case '$', '=' -> peekSize(in, Kind.STRING, 1, type == '$');
      case '*', '~' -> peekSize(in, Kind.AGGREGATE, 1, type == '*');
      case '%' -> peekSize(in, Kind.AGGREGATE, 2, false);
      case '|' -> peekSize(in, Kind.ATTRIBUTE, 2, false);
      case '>' -> peekSize(in, Kind.PUSH, 1, false);
      case '!' -> peekSize(in, Kind.BULK_ERROR, 1, false);
      case '+', ',', '#', '(' -> peekLine(in, Kind.SIMPLE);
      case ':' -> peekLine(in, Kind.INTEGER);
      case '-' -> peekLine(in, Kind.ERROR);
      case '_' -> peekLine(in, Kind.NULL);
      default -> throw new MalformedReplyException(foreign(type), in, in.readerIndex());
    };
  }

  public Kind kind() {
    return kind;
  }

  /** The bytes of a string, or the elements of an aggregate, of which a map has two to a pair. */
  public long size() {
    return size;
  }

  /** The bytes of the line, with its type and its ending. */
  public int length() {
    return length;
  }

  /** memcached answers ERROR or CLIENT_ERROR to a line that it does not know. */
  private static String foreign(byte first) {
    return switch (first) {
      case 'E', 'C' -> "it does not speak Redis's protocol, and answers as memcached does";
      case 'H' -> "it does not speak Redis's protocol, and answers as an HTTP server does";
      case 0x15 -> "it answers as a TLS server does, so connect with rediss:// or --tls";
      default -> "it does not speak Redis's protocol";
    };
  }

  private boolean peekLine(ByteBuf in, Kind found) {
    int start = in.readerIndex();
    int end = in.indexOf(start, Math.min(in.writerIndex(), start + LONGEST_LINE), (byte) '\n');
    if (end == INCOMPLETE) {
      if (in.readableBytes() >= LONGEST_LINE) {
        throw new MalformedReplyException("a line longer than the limit of 64KB", in, start);
      }
      return false;
    } else if (in.getByte(end - 1) != '\r') {
      throw new MalformedReplyException("a line that does not end with CRLF", in, start);
    }
    kind = found;
    size = 0;
    length = end + 1 - start;
    return true;
  }

  private boolean peekSize(ByteBuf in, Kind found, int elementsEach, boolean mayBeNull) {
    int start = in.readerIndex();
    int limit = in.writerIndex();
    boolean negative = mayBeNull && start + 1 < limit && in.getByte(start + 1) == '-';
    int first = start + (negative ? 2 : 1);
    long number = 0;
    for (int at = first; at + 1 < limit; at++) {
      byte next = in.getByte(at);
      if (next >= '0' && next <= '9' && at - first < MOST_DIGITS) {
        number = 10 * number + next - '0';
      } else if (next != '\r' || in.getByte(at + 1) != '\n' || at == first) {
        throw new MalformedReplyException(
            next == '?' ? "a streamed reply, which is not supported" : "a bad length", in, start);
      } else if (number > LARGEST || (negative && number != 1)) {
        throw new MalformedReplyException("a length outside 0 to 1,073,741,824", in, start);
      } else {
        kind = negative ? Kind.NULL : found;
        size = negative ? 0 : number * elementsEach;
        length = at + 2 - start;
        return true;
      }
    }
    return false;
  }
}
