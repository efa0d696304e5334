package dev.stampede.polygraph.origin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stampede.polygraph.wire.OriginHeader;
import io.netty.buffer.ByteBuf;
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
  static final int NO_PHASE = -1;

  private static final String PHASE = OriginHeader.PHASE_HEADER.toLowerCase(Locale.ROOT);

  private static final int LONGEST_TRANSACTION = 128;
  private static final String TRANSACTION =
      OriginHeader.TRANSACTION_HEADER.toLowerCase(Locale.ROOT);
  private static final String MODEL = OriginHeader.MODEL_HEADER.toLowerCase(Locale.ROOT);

  private static final String ABORT = OriginHeader.ABORT_HEADER.toLowerCase(Locale.ROOT);

  private static final boolean[] TOKEN = lettersDigitsAnd("!#$%&'*+-.^_`|~");
  private static final boolean[] AUTHORITY = lettersDigitsAnd("-._~%!$&'()*+,;=:[]");

  final byte[] bytes = new byte[LONGEST];
  int length;

  /** Where the path that names the object lies: in the request line, unless a header gives it. */
  int modelStart;

  int modelEnd;
  int transactionStart;
  int transactionEnd;
  boolean get;
  boolean head;
  boolean connect;
  boolean oldVersion;
  boolean keepAlive;
  boolean expectsContinue;
  long bodyLength;
  boolean acceptsGzip;

  /** The phase of the run in which its client sent it, if it says. */
  int phase;

  final RequestConditions conditions = new RequestConditions(bytes);

  /** The Range header of a GET. */
  @Nullable String range;

  private boolean hasLength;
  private boolean closes;
  private int hosts;
  private boolean validHost;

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

  /**
   * Reads, without consuming it, a head of the length that {@link #find} gave, and tells whether it
   * is well-formed.
   */
  boolean read(ByteBuf in, int headLength) {
    length = headLength;
    in.getBytes(in.readerIndex(), bytes, 0, length);
    transactionStart = transactionEnd = 0;
    expectsContinue = false;
    bodyLength = 0;
    conditions.clear();
    phase = NO_PHASE;
    wanted = 100;
    range = null;
    head = acceptsGzip = false;
    hasLength = closes = false;
    hosts = 0;
    int lineEnd = lineEnd(0);
    boolean wellFormed = bytes[lineEnd] == '\n' && requestLine(trimmed(0, lineEnd));
    for (int start = lineEnd + 1; wellFormed && start < length; start = lineEnd + 1) {
      lineEnd = lineEnd(start);
      wellFormed =
          bytes[lineEnd] == '\n'
              && (lineEnd == length - 1 || header(start, trimmed(start, lineEnd)));
    }
    range = get ? range : null;
    keepAlive &= !closes;
    return wellFormed;
  }

  /** Whether it has one valid Host. HTTP/1.0 may have none. */
  boolean namesItsHost() {
    return hosts == 0 ? oldVersion : hosts == 1 && validHost;
  }

  boolean asksForStats() {
    return (get || head) && isExactly("/stats", modelStart, indexOf('?', modelStart, modelEnd));
  }

  @Override
  public String toString() {
    return new String(bytes, 0, length, ISO_8859_1);
  }

  /** Where the line's LF is, or a NUL or a bare CR that comes before it. */
  private int lineEnd(int from) {
    int at = from;
    while ((bytes[at] & 0xff) > '\r'
        || (bytes[at] != '\n' && bytes[at] != '\r' && bytes[at] != 0)) {
      at++;
    }
    return bytes[at] == '\r' && bytes[at + 1] == '\n' ? at + 1 : at;
  }

  private boolean requestLine(int end) {
    int methodEnd = skip(TOKEN, 0, end);
    int pathEnd = end - " HTTP/1.1".length();
    if (methodEnd == 0
        || bytes[methodEnd] != ' '
        || pathEnd <= methodEnd + 1
        || indexOf(' ', methodEnd + 1, end) != pathEnd
        || !isExactly(" HTTP/1.", pathEnd, end - 1)
        || bytes[end - 1] < '0'
        || bytes[end - 1] > '9') {
      return false;
    }
    get = isExactly("GET", 0, methodEnd);
    head = isExactly("HEAD", 0, methodEnd);
    connect = isExactly("CONNECT", 0, methodEnd);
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
    int colon = skip(TOKEN, start, end);
    int value = colon + 1;
    while (value < end && (bytes[value] == ' ' || bytes[value] == '\t')) {
      value++;
    }
    if (colon == start || bytes[colon] != ':') {
      return false;
    } else if (is("host", start, colon)) {
      hosts++;
      validHost = skip(AUTHORITY, value, end) == end;
    } else if (is(TRANSACTION, start, colon)) {
      transactionStart = value;
      transactionEnd = end;
      return end - value <= LONGEST_TRANSACTION;
    } else if (is("connection", start, colon) || is("proxy-connection", start, colon)) {
      closes |= has("close", value, end);
      keepAlive |= has("keep-alive", value, end);
    } else if (is("content-length", start, colon)) {
      return contentLength(value, end);
    } else if (is("transfer-encoding", start, colon)) {
      return transferEncoding(value, end);
    } else if (is("if-none-match", start, colon)) {
      conditions.noneMatch.set(value, end);
    } else if (is("if-match", start, colon)) {
      conditions.match.set(value, end);
    } else if (is("if-unmodified-since", start, colon)) {
      conditions.unmodifiedSince.set(value, end);
    } else if (is("if-modified-since", start, colon)) {
      conditions.modifiedSince.set(value, end);
    } else if (is("range", start, colon)) {
      range = new String(bytes, value, end - value, ISO_8859_1);
    } else if (is("if-range", start, colon)) {
      conditions.range.set(value, end);
    } else if (is("accept-encoding", start, colon)) {
      acceptsGzip |= allowsGzip(value, end);
    } else if (is(PHASE, start, colon)) {
      phase = phase(value, end);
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
    boolean agrees = bodyLength != CHUNKED && (!hasLength || number == bodyLength);
    bodyLength = number;
    hasLength = true;
    return agrees && to > from && to - from <= 18;
  }

  /** The body is skipped, so other codings do not matter as long as chunked comes last. */
  private boolean transferEncoding(int from, int to) {
    boolean alone = !oldVersion && !hasLength && bodyLength != CHUNKED;
    bodyLength = CHUNKED;
    int last = to - "chunked".length();
    return alone
        && last >= from
        && is("chunked", last, to)
        && (last == from || !TOKEN[bytes[last - 1] & 0xff])
        && !has("chunked", from, last);
  }

  private int phase(int from, int to) {
    int number = from < to && to - from <= 3 ? 0 : NO_PHASE;
    for (int at = from; at < to && number != NO_PHASE; at++) {
      number = bytes[at] < '0' || bytes[at] > '9' ? NO_PHASE : 10 * number + bytes[at] - '0';
    }
    return number;
  }

  /**
   * Whether an Accept-Encoding gives gzip a weight above 0, by name or else as one of all codings.
   */
  private boolean allowsGzip(int from, int to) {
    boolean any = false;
    for (int at = from, end; at < to; at = end + 1) {
      end = indexOf(',', at, to);
      int weight = indexOf(';', at, end);
      boolean allowed = weight == end;
      for (int digit = weight; digit < end; digit++) {
        allowed |= bytes[digit] >= '1' && bytes[digit] <= '9';
      }
      if (has("gzip", at, weight) || has("x-gzip", at, weight)) {
        return allowed;
      }
      any |= allowed && has("*", at, weight);
    }
    return any;
  }

  /** Whether a list has this token. */
  private boolean has(String lowerCase, int from, int to) {
    for (int at = from, end; at < to; at = end + 1) {
      end = skip(TOKEN, at, to);
      if (is(lowerCase, at, end)) {
        return true;
      }
    }
    return false;
  }

  private int skip(boolean[] allowed, int from, int to) {
    int at = from;
    while (at < to && allowed[bytes[at] & 0xff]) {
      at++;
    }
    return at;
  }

  private static boolean[] lettersDigitsAnd(String punctuation) {
    boolean[] allowed = new boolean[256];
    for (char letter = 0; letter < 128; letter++) {
      allowed[letter] = Character.isLetterOrDigit(letter) || punctuation.indexOf(letter) >= 0;
    }
    return allowed;
  }

  private boolean isExactly(String text, int from, int to) {
    boolean same = to - from == text.length();
    for (int i = 0; same && i < text.length(); i++) {
      same = bytes[from + i] == text.charAt(i);
    }
    return same;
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
