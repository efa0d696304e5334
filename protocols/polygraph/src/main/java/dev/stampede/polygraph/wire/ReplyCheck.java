package dev.stampede.polygraph.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.http.plan.HitRule;
import dev.stampede.http.wire.BodyText;
import dev.stampede.http.wire.CacheHeaderReader;
import dev.stampede.http.wire.HeaderField;
import dev.stampede.http.wire.ReplyScanner;
import dev.stampede.polygraph.world.Digits;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/** Gathers the evidence in one connection's replies as they pass, and keeps no body. */
public final class ReplyCheck implements ReplyScanner.Observer {
  private static final byte[] TRANSACTION = HeaderField.lowerCase(OriginHeader.TRANSACTION_HEADER);
  private static final byte[] ORIGIN_HEADER = HeaderField.lowerCase(OriginHeader.HEADER);
  private static final byte[] MD5 = HeaderField.lowerCase("Content-MD5");
  private static final byte[] CONTENT_TYPE = HeaderField.lowerCase("Content-Type");
  private static final byte[] HTML = HeaderField.lowerCase("text/html");

  private static final byte[] ENCODING = HeaderField.lowerCase("Content-Encoding");
  private static final byte[] GZIP = HeaderField.lowerCase("gzip");
  private static final byte[] IDENTITY = HeaderField.lowerCase("identity");
  private static final byte[] RANGE = HeaderField.lowerCase("Content-Range");
  private static final int PARTIAL = 206;

  private final OriginHeader originHeader = new OriginHeader();
  private final CacheHeaderReader marks;
  private final boolean readsMarks;
  private final BodyDigest digest = new BodyDigest();
  private final TagScanner tags;
  private final GzipReader gzip = new GzipReader(this::content);
  private @Nullable String checksum;
  private int status;
  private long transaction;

  // The part of the object that a 206 holds, its end, and how far the body has come in the object.
  private long rangeStart;
  private long rangeEnd;
  private long position;

  private long markupSum;
  private boolean echoed;
  private boolean stamped;
  private boolean html;
  private boolean encoded;
  private boolean gzipped;
  private boolean altered;

  public ReplyCheck(TagScanner.Listener listener, @Nullable HitRule rule) {
    this(listener, rule, true);
  }

  /** For a client that fetches no embedded objects, and reads the cache's marks by itself. */
  public static ReplyCheck ofObjects() {
    return new ReplyCheck(
        new TagScanner.Listener() {
          @Override
          public void embedded(byte[] text, int from, int to) {}

          @Override
          public void badTag() {}
        },
        null,
        false);
  }

  private ReplyCheck(TagScanner.Listener listener, @Nullable HitRule rule, boolean readsMarks) {
    this.readsMarks = readsMarks;
    this.marks = new CacheHeaderReader(rule);
    this.tags = new TagScanner(listener);
  }

  @Override
  public void status(int code) {
    if (checksum != null) {
      digest.finish();
      checksum = null;
    }
    status = code;
    marks.status(code);
    tags.reset();
    gzip.reset();
    rangeStart = rangeEnd = position = 0;
    markupSum = 0;
    echoed = stamped = html = encoded = gzipped = altered = false;
  }

  @Override
  public void header(HeaderField field) {
    if (field.is(ORIGIN_HEADER)) {
      stamped = originHeader.read(field.buffer(), field.valueStart(), field.valueEnd());
    } else if (field.is(TRANSACTION)) {
      echoed = true;
      transaction = 0;
      for (int at = field.valueStart(), end = field.valueEnd(); at < end; at++) {
        transaction = (transaction << 4) | Digits.hexValue(field.buffer().getByte(at));
      }
    } else if (field.is(CONTENT_TYPE)) {
      html = field.contains(HTML);
    } else if (field.is(ENCODING)) {
      encoded |= !field.contains(IDENTITY);
      gzipped |= field.contains(GZIP);
    } else if (status == PARTIAL && field.is(RANGE)) {
      readRange(field);
    } else if (field.is(MD5)) {
      int start = field.valueStart();
      checksum = field.buffer().toString(start, field.valueEnd() - start, US_ASCII);
    } else if (readsMarks) {
      marks.header(field);
    }
  }

  @Override
  public void body(ByteBuf in, int index, int length) {
    if (stamped && gzipped && status != PARTIAL) {
      gzip.add(in, index, length);
    } else if (stamped && !encoded) {
      content(in, index, length);
    } else if (html && !encoded) {
      tags.scan(in, index, index + length);
    }
    if (checksum != null) {
      digest.add(in.nioBuffer(index, length));
    }
  }

  /** Ends a reply that has a body, after which {@link #altered} is final. */
  public void finishBody() {
    tags.finish();
    altered |= checksum != null && !checksum.equals(digest.finish());
    altered |= gzip.broken();
    altered |=
        stamped
            && rangeStart == 0
            && position >= originHeader.markup()
            && !opaque()
            && markupSum != originHeader.markupSum();
    checksum = null;
  }

  /** The bytes of the object that the body held, once inflated. */
  public long received() {
    return position - rangeStart;
  }

  /** How many it should have held: the object's, or those of the range that a 206 names. */
  public long expected() {
    return end() - rangeStart;
  }

  /** Whether the body of an object from our origin ended early. */
  public boolean truncated() {
    return stamped && !opaque() && (position < end() || (gzipped && !gzip.done()));
  }

  /** Whether the body is the gzip variant, which its request did not accept. */
  public boolean wrongVariant(boolean acceptsGzip) {
    return stamped && gzipped && !acceptsGzip;
  }

  /** Whether the reply carries any transaction id, which shows that our origin made it. */
  public boolean echoed() {
    return echoed;
  }

  /** The status of the reply that is being read. */
  public int status() {
    return status;
  }

  public long transaction() {
    return transaction;
  }

  public @Nullable OriginHeader originHeader() {
    return stamped ? originHeader : null;
  }

  public CacheHeaderReader marks() {
    return marks;
  }

  /** Whether the body differs from what its stamp or its Content-MD5 says. */
  public boolean altered() {
    return altered;
  }

  /** Compares the next bytes with the object's, and tells whether they were within it. */
  private boolean content(ByteBuf in, int index, int length) {
    int markup = (int) Math.max(0, Math.min(length, originHeader.markup() - position));
    if (status != PARTIAL) {
      tags.scan(in, index, index + markup);
    }
    for (int at = index; at < index + markup; at++) {
      markupSum = OriginHeader.sum(markupSum, in.getByte(at));
    }
    long expected = originHeader.fillerStart() + position + markup;
    position += length;
    altered =
        altered
            || position > end()
            || !BodyText.matches(expected, in, index + markup, length - markup);
    return position <= end();
  }

  private long end() {
    return status == PARTIAL ? Math.min(rangeEnd, originHeader.size()) : originHeader.size();
  }

  /** Nothing is known of a body in another coding, or of a part of a gzip body. */
  private boolean opaque() {
    return encoded && (!gzipped || status == PARTIAL);
  }

  /** Reads the first two numbers of {@code bytes FIRST-LAST/SIZE}. */
  private void readRange(HeaderField field) {
    long number = 0;
    for (int at = field.valueStart(), end = field.valueEnd(); at < end; at++) {
      byte letter = field.buffer().getByte(at);
      if (letter == '-') {
        rangeStart = position = number;
      } else if (letter == '/') {
        rangeEnd = number + 1;
      }
      number = letter >= '0' && letter <= '9' ? 10 * number + letter - '0' : 0;
    }
  }
}
