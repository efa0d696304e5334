package dev.stampede.servers.origin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stampede.protocols.stamp.HttpDates;
import dev.stampede.protocols.stamp.Stamp;
import io.netty.buffer.ByteBuf;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A request's line and the few headers that the origin acts on. One serves all of an event loop's
 * connections, so it is only good until the next {@link #read}.
 */
final class RequestHead {
  /** The most bytes in a request's head. */
  static final int LONGEST = 128 << 10;

  static final long CHUNKED = -1;
  static final long NO_DATE = -1;

  private static final int LONGEST_TRANSACTION = 128;
  private static final String TRANSACTION = Stamp.TRANSACTION_HEADER.toLowerCase(Locale.ROOT);
  private static final String MODEL = Stamp.MODEL_HEADER.toLowerCase(Locale.ROOT);

  private static final String ABORT = Stamp.ABORT_HEADER.toLowerCase(Locale.ROOT);

  final byte[] bytes = new byte[LONGEST];
  int length;

  /** Where the path that names the object lies: in the request line, unless a header gives it. */
  int modelStart;

  int modelEnd;
  int transactionStart;
  int transactionEnd;
  boolean get;
  boolean head;
  boolean oldVersion;
  boolean keepAlive;
  boolean expectsContinue;
  long bodyLength;
  long ifModifiedSince;

  /** The Range header of a GET. With If-Range it is null, as the whole object is always right. */
  @Nullable String range;

  private boolean conditionalRange;

  /** The percentage of the reply's body that is wanted. */
  int wanted;

  /** Copies what may be a head, and gives its length, or 0 while its end has not come. */
  int find(ByteBuf in, int searched) {
    int available = Math.min(in.readableBytes(), LONGEST);
    int copied = Math.max(0, searched - 2);
    // Most heads are short, and much may follow them, so the copy goes in steps.
    for (int from = copied, at = copied + 1; copied < available; ) {
      int step = Math.min(available - copied, 1_024);
      in.getBytes(in.readerIndex() + copied, bytes, copied, step);
      for (copied += step; at < copied; at++) {
        if (bytes[at] == '\n'
            && (bytes[at - 1] == '\n'
                || (bytes[at - 1] == '\r' && at - 2 >= from && bytes[at - 2] == '\n'))) {
          return at + 1;
        }
      }
    }
    return 0;
  }

  /** Consumes a head of the length that {@link #find} gave, and tells whether it is well-formed. */
  boolean read(ByteBuf in, int headLength) {
    length = headLength;
    in.readBytes(bytes, 0, length);
    transactionStart = transactionEnd = 0;
    expectsContinue = false;
    bodyLength = 0;
    ifModifiedSince = NO_DATE;
    wanted = 100;
    range = null;
    conditionalRange = false;
    int lineEnd = indexOf('\n', 0, length);
    boolean wellFormed = requestLine(trimmed(0, lineEnd));
    for (int start = lineEnd + 1; wellFormed && start < length; start = lineEnd + 1) {
      lineEnd = indexOf('\n', start, length);
      int end = trimmed(start, lineEnd);
      wellFormed = end == start || header(start, end);
    }
    range = get && !conditionalRange ? range : null;
    return wellFormed;
  }

  @Override
  public String toString() {
    return new String(bytes, 0, length, ISO_8859_1);
  }

  private boolean requestLine(int end) {
    int methodEnd = indexOf(' ', 0, end);
    int pathEnd = end - " HTTP/1.1".length();
    if (methodEnd == 0 || pathEnd <= methodEnd + 1 || !is(" http/1.", pathEnd, end - 1)) {
      return false;
    }
    get = is("get", 0, methodEnd);
    head = is("head", 0, methodEnd);
    oldVersion = bytes[end - 1] == '0';
    keepAlive = !oldVersion;
    int pathStart = methodEnd + 1;
    if (bytes[pathStart] != '/') {
      int host = Math.min(pathEnd, indexOf('/', pathStart, pathEnd) + 2);
      pathStart = indexOf('/', host, pathEnd);
    }
    modelStart = pathStart;
    modelEnd = pathEnd;
    return true;
  }

  private boolean header(int start, int end) {
    int colon = indexOf(':', start, end);
    int value = colon + 1;
    while (value < end && (bytes[value] == ' ' || bytes[value] == '\t')) {
      value++;
    }
    if (colon == end) {
      return false;
    } else if (is(TRANSACTION, start, colon)) {
      transactionStart = value;
      transactionEnd = end;
      return end - value <= LONGEST_TRANSACTION && indexOf('\r', value, end) == end;
    } else if (is("connection", start, colon) || is("proxy-connection", start, colon)) {
      keepAlive = !has("close", value, end) && (keepAlive || has("keep-alive", value, end));
    } else if (is("content-length", start, colon)) {
      return contentLength(value, end);
    } else if (is("transfer-encoding", start, colon)) {
      bodyLength = CHUNKED;
      return has("chunked", value, end);
    } else if (is("if-modified-since", start, colon)) {
      ifModifiedSince = date(new String(bytes, value, end - value, ISO_8859_1));
    } else if (is("range", start, colon)) {
      range = new String(bytes, value, end - value, ISO_8859_1);
    } else if (is("if-range", start, colon)) {
      conditionalRange = true;
    } else if (is("expect", start, colon)) {
      expectsContinue = !oldVersion && is("100-continue", value, end);
    } else if (is(ABORT, start, colon)) {
      String percent = new String(bytes, value, end - value, ISO_8859_1);
      wanted = percent.matches("\\d\\d?") ? Integer.parseInt(percent) : 100;
    } else if (is(MODEL, start, colon)) {
      modelStart = value;
      modelEnd = end;
    }
    return true;
  }

  private boolean contentLength(int from, int to) {
    long number = 0;
    for (int at = from; at < to; at++) {
      if (bytes[at] < '0' || bytes[at] > '9') {
        return false;
      }
      number = 10 * number + bytes[at] - '0';
    }
    bodyLength = bodyLength == CHUNKED ? CHUNKED : number;
    return to > from && to - from <= 18;
  }

  private static long date(String text) {
    return HttpDates.parse(text).map(Instant::getEpochSecond).orElse(NO_DATE);
  }

  private boolean has(String lowerCase, int from, int to) {
    for (int at = from; at + lowerCase.length() <= to; at++) {
      if (is(lowerCase, at, at + lowerCase.length())) {
        return true;
      }
    }
    return false;
  }

  private boolean is(String lowerCase, int from, int to) {
    if (to - from != lowerCase.length()) {
      return false;
    }
    for (int i = 0; i < to - from; i++) {
      int letter = bytes[from + i];
      if ((letter >= 'A' && letter <= 'Z' ? letter + 32 : letter) != lowerCase.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private int indexOf(char letter, int from, int to) {
    int at = from;
    while (at < to && bytes[at] != letter) {
      at++;
    }
    return at;
  }

  private int trimmed(int from, int to) {
    int end = to;
    while (end > from && (bytes[end - 1] & 0xff) <= ' ') {
      end--;
    }
    return end;
  }
}
