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

  private final OriginHeader originHeader = new OriginHeader();
  private final CacheHeaderReader marks;
  private final BodyDigest digest = new BodyDigest();
  private final TagScanner tags;
  private @Nullable String checksum;
  private int status;
  private long transaction;
  private long position;
  private long markupSum;
  private boolean echoed;
  private boolean stamped;
  private boolean html;
  private boolean altered;

  public ReplyCheck(TagScanner.Listener listener, @Nullable HitRule rule) {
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
    position = 0;
    markupSum = 0;
    echoed = stamped = html = altered = false;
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
    } else if (field.is(MD5)) {
      int start = field.valueStart();
      checksum = field.buffer().toString(start, field.valueEnd() - start, US_ASCII);
    } else {
      marks.header(field);
    }
  }

  @Override
  public void body(ByteBuf in, int index, int length) {
    if (stamped) {
      int markup = (int) Math.max(0, Math.min(length, originHeader.markup() - position));
      tags.scan(in, index, index + markup);
      for (int at = index; at < index + markup; at++) {
        markupSum = OriginHeader.sum(markupSum, in.getByte(at));
      }
      long expected = originHeader.fillerStart() + position + markup;
      altered = altered || !BodyText.matches(expected, in, index + markup, length - markup);
    } else if (html) {
      tags.scan(in, index, index + length);
    }
    if (checksum != null) {
      digest.add(in.nioBuffer(index, length));
    }
    position += length;
  }

  /** Ends a reply that has a body, after which {@link #altered} is final. */
  public void finishBody() {
    tags.finish();
    altered |= checksum != null && !checksum.equals(digest.finish());
    altered |= stamped && position > originHeader.size();
    altered |=
        stamped && position >= originHeader.markup() && markupSum != originHeader.markupSum();
    checksum = null;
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
}
