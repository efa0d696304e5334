package dev.stampede.http.http2;

import dev.stampede.http.wire.HeaderField;
import dev.stampede.http.wire.HttpErrors;
import dev.stampede.http.wire.ReplyScanner;
import dev.stampede.http.wire.ReplyView;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/**
 * The reply on one stream, which it checks (RFC 9113, section 8.1) and shows to an observer as
 * {@link ReplyScanner} would. Interim replies and trailers are skipped. It is reused.
 */
public final class StreamReply implements ReplyView {
  static final String TOO_LARGE = "the reply's headers pass the limit of 64KB";

  private static final long UNSTATED = -1;

  private final HpackDecoder.Sink headField = this::headField;
  private final HpackDecoder.Sink trailerField = this::trailerField;
  private ReplyScanner.Observer observer = new ReplyScanner.Observer() {};
  private @Nullable Failure fault;
  private boolean toHead;
  private boolean begun;
  private boolean inBody;
  private int status;
  private int headBytes;
  private long contentLength;
  private long bodyBytes;

  /** Forgets the last reply. One to HEAD has no body, whatever its headers say. */
  public void expect(ReplyScanner.Observer next, boolean head) {
    observer = next;
    toHead = head;
    fault = null;
    begun = inBody = false;
    status = headBytes = 0;
    contentLength = UNSTATED;
    bodyBytes = 0;
  }

  /** Takes an interim reply, the head or the trailers. */
  public void headers(HpackDecoder decoder, byte[] block, int length, boolean endStream)
      throws Http2Violation {
    begun = true;
    if (inBody) {
      decoder.decode(block, length, trailerField);
      if (!endStream) {
        malformed("trailers do not end the reply");
      }
      return;
    }
    status = 0;
    decoder.decode(block, length, headField);
    if (status == 0) {
      malformed("the reply has no :status");
    } else if (status >= 200) {
      inBody = true;
      headBytes = 0;
    }
  }

  public void data(ByteBuf in, int index, int length) {
    bodyBytes += length;
    if (!inBody) {
      malformed("DATA came before the reply's headers");
    } else if (bodiless()) {
      malformed("a reply that can have no body has one");
    } else if (contentLength != UNSTATED && bodyBytes > contentLength) {
      // The observer sees the stated length, however the bytes were split.
      observer.body(in, index, length - (int) (bodyBytes - contentLength));
      malformed("the body is longer than its content-length of " + contentLength);
    } else {
      observer.body(in, index, length);
    }
  }

  /** The server has ended the stream. */
  public void end() {
    if (!inBody) {
      malformed("the stream ended with no final reply");
    }
    inBody = false;
  }

  /** Whether the body so far is less than its content-length promises. */
  public boolean isShort() {
    return bodyBytes < contentLength && !bodiless();
  }

  /** What is wrong with the reply, if anything. Only its own stream need suffer for it. */
  public @Nullable Failure fault() {
    return fault;
  }

  /** Whether any of the reply has come. */
  public boolean begun() {
    return begun;
  }

  @Override
  public int status() {
    return status;
  }

  @Override
  public long bodyBytes() {
    return bodyBytes;
  }

  @Override
  public boolean inBody() {
    return inBody;
  }

  private boolean bodiless() {
    return toHead || status == 204 || status == 304;
  }

  private void headField(FieldKind kind, HeaderField field, int size) {
    if (!admits(size)) {
      return;
    } else if (status == 0) {
      readStatus(kind, field);
    } else if (kind != FieldKind.ORDINARY && kind != FieldKind.CONTENT_LENGTH) {
      malformed("HTTP/2 forbids this header here", field);
    } else if (status >= 200) {
      if (kind == FieldKind.CONTENT_LENGTH) {
        readLength(field);
      }
      observer.header(field);
    }
  }

  private void trailerField(FieldKind kind, HeaderField field, int size) {
    if (admits(size) && kind != FieldKind.ORDINARY && kind != FieldKind.CONTENT_LENGTH) {
      malformed("HTTP/2 forbids this trailer", field);
    }
  }

  private boolean admits(int size) {
    if (fault == null && (headBytes += size) > ReplyScanner.LARGEST_HEAD) {
      fault = new Failure(HttpErrors.HEADERS_TOO_LARGE, TOO_LARGE);
    }
    return fault == null;
  }

  private void readStatus(FieldKind kind, HeaderField field) {
    long code = kind == FieldKind.STATUS ? field.number() : 0;
    if (code < 100 || code > 999 || code == 101) {
      malformed("the reply does not start with a valid :status", field);
    } else {
      status = (int) code;
      if (status >= 200) {
        observer.status(status);
      }
    }
  }

  private void readLength(HeaderField field) {
    long stated = field.number();
    if (stated < 0 || (contentLength != UNSTATED && stated != contentLength)) {
      malformed("the content-length is not one number", field);
    }
    contentLength = stated;
  }

  private void malformed(String problem, HeaderField field) {
    String line = field.toString();
    malformed(problem + ": \"" + line.substring(0, Math.min(60, line.length())) + "\"");
  }

  private void malformed(String problem) {
    if (fault == null) {
      fault = new Failure(ErrorKind.MALFORMED_REPLY, problem);
    }
  }
}
