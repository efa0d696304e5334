package dev.stampede.http.checks;

import dev.stampede.http.wire.BodyText;
import dev.stampede.http.wire.HeaderField;
import dev.stampede.http.wire.ReplyScanner;
import dev.stampede.stats.Failure;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/**
 * Holds the reply to a range to its request and to its Content-Range, as its parts pass. A body
 * from Stampede's origin says where in the {@link BodyText} it starts, and is compared with that.
 * It is reused for one reply after another.
 */
public final class RangeCheck implements ReplyScanner.Observer {
  private static final byte[] CONTENT_RANGE = HeaderField.lowerCase("Content-Range");
  private static final byte[] CONTENT_TYPE = HeaderField.lowerCase("Content-Type");
  private static final byte[] MULTIPART = HeaderField.lowerCase("multipart/byteranges");
  private static final byte[] BODY_START = HeaderField.lowerCase("X-Body-Start");
  private static final long UNKNOWN = ContentRange.UNKNOWN;

  private final boolean comparesBytes;
  private final ContentRange got = new ContentRange();
  private long first;
  private long last;
  private int status;
  private long textStart;
  private long bodyBytes;
  private long wrongAt;
  private boolean compressed;
  private boolean multipart;

  /** Makes one, which leaves the bytes alone for a workload that compares them itself. */
  public RangeCheck(boolean comparesBytes) {
    this.comparesBytes = comparesBytes;
  }

  /** The failure for a 206 to a request that had no Range. */
  public static Failure unasked() {
    return wrong("status 206 came for a request with no Range");
  }

  /** Says what the next reply should hold, as {@link AskedRange} does. */
  public void expect(long first, long last) {
    this.first = first;
    this.last = last;
  }

  @Override
  public void status(int code) {
    status = code;
    got.clear();
    textStart = wrongAt = UNKNOWN;
    bodyBytes = 0;
    compressed = multipart = false;
  }

  @Override
  public void header(HeaderField field) {
    if (field.is(CONTENT_RANGE)) {
      got.read(field);
    } else if (field.is(CONTENT_TYPE)) {
      multipart = first == AskedRange.ANY && field.contains(MULTIPART);
    } else if (comparesBytes && field.is(BODY_START)) {
      textStart = hex(field);
    } else {
      compressed |= ExpectationScan.compresses(field);
    }
  }

  @Override
  public void body(ByteBuf in, int index, int length) {
    if (compares() && wrongAt == UNKNOWN) {
      long offset = (status == 206 ? got.first : 0) + bodyBytes;
      if (!BodyText.matches(textStart + offset, in, index, length)) {
        int same = 0;
        while (BodyText.matches(textStart + offset + same, in, index + same, 1)) {
          same++;
        }
        wrongAt = offset + same;
      }
    }
    bodyBytes += length;
  }

  /** What is wrong with the reply that has just ended, if anything. */
  public @Nullable Failure fault() {
    if (status == 416 && first >= 0 && first <= last && first < got.size) {
      return wrong("status 416 came for " + asked() + " of " + got.size + " bytes");
    } else if (status == 206 && !multipart) {
      if (got.first == UNKNOWN) {
        return wrong("a 206 for " + asked() + " has no valid Content-Range");
      } else if (!withinRequest()) {
        return wrong(got + " came for " + asked());
      } else if (bodyBytes != got.last - got.first + 1) {
        return wrong("a body of " + bodyBytes + " bytes came as " + got);
      }
    }
    return wrongAt == UNKNOWN
        ? null
        : new Failure(
            CheckErrors.WRONG_BYTES,
            "the byte at offset " + wrongAt + " is not the origin's, in the reply to " + asked());
  }

  public int status() {
    return status;
  }

  /** The size of the whole object, or a negative number if no Content-Range tells it. */
  public long objectSize() {
    return got.size;
  }

  /** The offset just past the part that came. */
  long end() {
    return got.last + 1;
  }

  boolean compares() {
    return textStart >= 0 && !compressed && (status == 200 || (status == 206 && got.first >= 0));
  }

  /** HTTP lets a server send less than it was asked for. */
  boolean endedEarly() {
    return first != AskedRange.ANY
        && got.size != UNKNOWN
        && end() < got.size
        && (first == AskedRange.SUFFIX || got.last < last);
  }

  private boolean withinRequest() {
    if (first == AskedRange.SUFFIX) {
      return got.size == UNKNOWN || got.first == Math.max(0, got.size - last);
    }
    return first == AskedRange.ANY || (got.first == first && got.last <= last);
  }

  private String asked() {
    if (first < 0) {
      return first == AskedRange.ANY ? "a range" : "bytes=-" + last;
    }
    return "bytes=" + first + "-" + (last == AskedRange.TO_THE_END ? "" : last);
  }

  private static Failure wrong(String detail) {
    return new Failure(CheckErrors.WRONG_RANGE, detail);
  }

  private static long hex(HeaderField field) {
    int end = field.valueEnd();
    long number = field.valueStart() < end ? 0 : UNKNOWN;
    for (int at = field.valueStart(); at < end && number >= 0; at++) {
      int digit = Character.digit(field.buffer().getByte(at), 16);
      number = digit < 0 || number >= 1L << 58 ? UNKNOWN : number << 4 | digit;
    }
    return number;
  }
}
