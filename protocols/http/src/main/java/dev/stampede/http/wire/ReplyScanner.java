package dev.stampede.http.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/**
 * Finds the replies in one connection's bytes, without copying or allocating. It consumes only
 * whole lines, and leaves a partial one for the caller to offer again. Interim (1xx) replies and
 * trailers are skipped. A folded header is joined in place, with spaces for its line ends. Framing
 * follows RFC 9112, section 6.
 */
public final class ReplyScanner implements ReplyView {
  /**
   * The most bytes in a reply's head, with its interim replies; also in its trailers, and in one
   * chunk's size line.
   */
  public static final int LARGEST_HEAD = 64 << 10;

  private static final byte[] VERSION = "HTTP/1.".getBytes(US_ASCII);
  private static final byte[] CONTENT_LENGTH = HeaderField.lowerCase("Content-Length");
  private static final byte[] TRANSFER_ENCODING = HeaderField.lowerCase("Transfer-Encoding");
  private static final byte[] CONNECTION = HeaderField.lowerCase("Connection");
  private static final byte[] PROXY_CONNECTION = HeaderField.lowerCase("Proxy-Connection");
  private static final byte[] CHUNKED = HeaderField.lowerCase("chunked");
  private static final byte[] IDENTITY = HeaderField.lowerCase("identity");
  private static final byte[] CLOSE = HeaderField.lowerCase("close");
  private static final byte[] KEEP_ALIVE = HeaderField.lowerCase("keep-alive");

  /** Sees the parts of each final reply as they pass. */
  public interface Observer {
    /** A new reply begins. */
    default void status(int code) {}

    default void header(HeaderField field) {}

    /** A piece of the body, without chunk framing. */
    default void body(ByteBuf in, int index, int length) {}
  }

  private enum State {
    STATUS,
    HEADERS,
    BODY,
    CHUNK_SIZE,
    CHUNK,
    CHUNK_END,
    TRAILERS,
    UNTIL_CLOSE,
    DONE
  }

  private enum Framing {
    UNSTATED,
    LENGTH,
    CHUNKS,
    CLOSE
  }

  private final HeaderField field = new HeaderField();
  private Observer observer;
  private State state = State.STATUS;
  private Framing framing = Framing.UNSTATED;
  private boolean begun;
  private boolean firstHeader;
  private boolean oldVersion;
  private boolean saidClose;
  private boolean saidKeepAlive;
  private boolean endsConnection;
  private @Nullable MalformedReply badLength;
  private int status;
  private int lineBytes;
  private long remaining;
  private long bodyBytes;

  public ReplyScanner(Observer observer) {
    this.observer = observer;
  }

  /** Shows what is read from now on to another observer. */
  public void observeWith(Observer next) {
    observer = next;
  }

  /**
   * Reads up to the end of the next reply, and says whether it got there.
   *
   * @param bodiless whether the request was one whose reply has no body, such as HEAD
   */
  public boolean scan(ByteBuf in, boolean bodiless) throws MalformedReply {
    while (in.isReadable()) {
      if (inBody()) {
        skipBody(in);
      } else if (!readLine(in, bodiless)) {
        return false;
      }
      if (state == State.DONE) {
        reset();
        return true;
      }
    }
    return false;
  }

  /** Whether an orderly close would now complete a reply. */
  public boolean endsAtClose() {
    return state == State.UNTIL_CLOSE;
  }

  /** Whether some of a reply has come, and not all. */
  public boolean midReply() {
    return begun;
  }

  @Override
  public boolean inBody() {
    return state == State.BODY || state == State.CHUNK || state == State.UNTIL_CLOSE;
  }

  /** Forgets a partial reply, for a new connection. */
  public void reset() {
    state = State.STATUS;
    begun = false;
    lineBytes = 0;
  }

  @Override
  public int status() {
    return status;
  }

  /** Whether the connection may carry another request after the latest reply. */
  public boolean keepAlive() {
    return !announcedClose() && !endsConnection;
  }

  /** Whether the latest reply told us that it is the connection's last. */
  public boolean announcedClose() {
    return saidClose || (oldVersion && !saidKeepAlive);
  }

  @Override
  public long bodyBytes() {
    return bodyBytes;
  }

  private void skipBody(ByteBuf in) {
    int length =
        state == State.UNTIL_CLOSE
            ? in.readableBytes()
            : (int) Math.min(remaining, in.readableBytes());
    observer.body(in, in.readerIndex(), length);
    in.skipBytes(length);
    bodyBytes += length;
    remaining -= length;
    if (remaining == 0 && state != State.UNTIL_CLOSE) {
      state = state == State.BODY ? State.DONE : State.CHUNK_END;
    }
  }

  private boolean readLine(ByteBuf in, boolean bodiless) throws MalformedReply {
    int start = in.readerIndex();
    int feed = in.indexOf(start, in.writerIndex(), (byte) '\n');
    if (state == State.HEADERS) {
      feed = unfold(in, start, feed);
    }
    int length = (feed < 0 ? in.writerIndex() : feed + 1) - start;
    int end = feed < 0 ? in.writerIndex() : feed;
    if (end > start && in.getByte(end - 1) == '\r') {
      end--;
    }
    if (state == State.STATUS) {
      checkVersion(in, start, end);
      begun |= start < end;
    }
    if (lineBytes + length > LARGEST_HEAD) {
      throw new MalformedReply("the reply's headers or chunk framing pass the limit of 64KB");
    } else if (feed < 0) {
      return false;
    }
    lineBytes += length;
    switch (state) {
      case STATUS -> statusLine(in, start, end);
      case HEADERS -> {
        if (start == end) {
          endOfHead(bodiless);
        } else if (status >= 200) {
          header(in, start, end);
        }
      }
      case CHUNK_SIZE -> chunkSize(in, start, end);
      case CHUNK_END -> {
        if (start != end) {
          throw malformed("a chunk is longer than its stated size", in, start, end);
        }
        state = State.CHUNK_SIZE;
      }
      default -> state = start == end ? State.DONE : State.TRAILERS;
    }
    in.readerIndex(feed + 1);
    return true;
  }

  /**
   * Joins a header to the lines that continue it. Gives the line feed that ends it, or a negative
   * number until the first byte of the next line shows which that is.
   */
  private static int unfold(ByteBuf in, int start, int firstFeed) {
    int feed = firstFeed;
    if (feed == start || (feed == start + 1 && in.getByte(start) == '\r')) {
      return feed;
    }
    while (feed >= 0 && feed + 1 < in.writerIndex()) {
      if (!HeaderField.blank(in.getByte(feed + 1))) {
        return feed;
      }
      in.setByte(feed, ' ');
      if (in.getByte(feed - 1) == '\r') {
        in.setByte(feed - 1, ' ');
      }
      feed = in.indexOf(feed + 1, in.writerIndex(), (byte) '\n');
    }
    return -1;
  }

  /** Checks even a partial line, so that another protocol is named at its first bytes. */
  private static void checkVersion(ByteBuf in, int start, int end) throws MalformedReply {
    for (int i = 0; i < Math.min(VERSION.length, end - start); i++) {
      if (in.getByte(start + i) != VERSION[i]) {
        throw malformed("the reply is not HTTP/1", in, start, end);
      }
    }
  }

  private void statusLine(ByteBuf in, int start, int end) throws MalformedReply {
    if (start == end) {
      // Some servers leave an empty line behind a body.
      return;
    }
    boolean wellFormed =
        end - start >= 12
            && in.getByte(start + 8) == ' '
            && (end - start == 12 || in.getByte(start + 12) == ' ');
    int code = 0;
    for (int at = start + 9; wellFormed && at < start + 12; at++) {
      int digit = in.getByte(at) - '0';
      wellFormed = digit >= 0 && digit <= 9;
      code = code * 10 + digit;
    }
    if (!wellFormed || code < 100) {
      throw malformed("the status line is malformed", in, start, end);
    }
    status = code;
    oldVersion = in.getByte(start + 7) == '0';
    saidClose = saidKeepAlive = endsConnection = false;
    badLength = null;
    firstHeader = true;
    framing = Framing.UNSTATED;
    bodyBytes = 0;
    state = State.HEADERS;
    if (code >= 200) {
      observer.status(code);
    }
  }

  private void header(ByteBuf in, int start, int end) throws MalformedReply {
    boolean first = firstHeader;
    firstHeader = false;
    if (first && HeaderField.blank(in.getByte(start))) {
      // An indented line just after the status line continues nothing.
      return;
    }
    int colon = in.indexOf(start, end, (byte) ':');
    if (colon <= start) {
      throw malformed("a header has no name", in, start, end);
    }
    field.point(in, start, colon, end);
    if (field.is(CONTENT_LENGTH)) {
      contentLength(in, start, end);
    } else if (field.is(TRANSFER_ENCODING)) {
      transferEncoding();
    } else if (field.is(CONNECTION) || field.is(PROXY_CONNECTION)) {
      connectionOptions();
    }
    observer.header(field);
  }

  private void connectionOptions() {
    // Nearly every reply has this one option, which is quicker to compare than to take apart.
    if (field.valueIs(KEEP_ALIVE)) {
      saidKeepAlive = true;
      return;
    }
    while (field.nextItem()) {
      saidClose |= field.itemIs(CLOSE);
      saidKeepAlive |= field.itemIs(KEEP_ALIVE);
    }
  }

  /** A length may be repeated. A bad one matters only if it turns out to frame the body. */
  private void contentLength(ByteBuf in, int start, int end) {
    if (framing == Framing.UNSTATED) {
      remaining = field.number();
      if (remaining >= 0) {
        framing = Framing.LENGTH;
        return;
      }
    }
    boolean valid = field.nextItem();
    for (boolean more = valid; more; more = valid && field.nextItem()) {
      long length = field.itemNumber();
      valid = length >= 0 && (framing != Framing.LENGTH || length == remaining);
      if (framing == Framing.UNSTATED) {
        framing = Framing.LENGTH;
        remaining = length;
      }
    }
    if (!valid && badLength == null) {
      badLength = malformed("the Content-Length is not one number", in, start, end);
    }
  }

  /** The last coding decides, and any overrides a length. The obsolete "identity" is none. */
  private void transferEncoding() {
    while (field.nextItem()) {
      if (!field.itemIs(IDENTITY)) {
        framing = field.itemIs(CHUNKED) ? Framing.CHUNKS : Framing.CLOSE;
        // HTTP/1.0 has no codings, so what follows such a reply cannot be trusted.
        endsConnection = oldVersion;
      }
    }
  }

  private void endOfHead(boolean bodiless) throws MalformedReply {
    if (status == 101) {
      throw new MalformedReply("the target switched to another protocol (status 101)");
    } else if (status < 200) {
      state = State.STATUS;
      return;
    }
    lineBytes = 0;
    if (bodiless || status == 204 || status == 304) {
      state = State.DONE;
    } else if (framing == Framing.CHUNKS) {
      state = State.CHUNK_SIZE;
    } else if (badLength != null && framing != Framing.CLOSE) {
      throw badLength;
    } else if (framing == Framing.LENGTH) {
      state = remaining == 0 ? State.DONE : State.BODY;
    } else {
      state = State.UNTIL_CLOSE;
      endsConnection = true;
    }
  }

  private void chunkSize(ByteBuf in, int start, int end) throws MalformedReply {
    long size = 0;
    int at = start;
    for (; at < end && size < 1L << 56 && Character.digit(in.getByte(at), 16) >= 0; at++) {
      size = size * 16 + Character.digit(in.getByte(at), 16);
    }
    if (at == start || (at < end && in.getByte(at) != ';' && !HeaderField.blank(in.getByte(at)))) {
      throw malformed("a chunk's size is not a number", in, start, end);
    }
    remaining = size;
    lineBytes = 0;
    state = size == 0 ? State.TRAILERS : State.CHUNK;
  }

  private static MalformedReply malformed(String problem, ByteBuf in, int start, int end) {
    return new MalformedReply(
        problem
            + ": \""
            + in.toString(start, Math.min(60, end - start), ISO_8859_1).replaceAll("[^ -~]", "?")
            + "\"");
  }
}
