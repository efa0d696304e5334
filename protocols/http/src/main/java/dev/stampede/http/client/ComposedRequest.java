package dev.stampede.http.client;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.stampede.http.checks.RangeCursor;
import dev.stampede.http.wire.RequestBytes;
import dev.stampede.http.wire.WireRequest;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.buffer.UnpooledHeapByteBuf;
import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A request whose head differs from one send to the next. It is reused, and so are its buffers. */
final class ComposedRequest implements WireRequest {
  private static final byte[] GET = "GET ".getBytes(US_ASCII);

  /** What stays the same for all of an object's segments. */
  private final ByteBuf lines = buffer();

  private final ByteBuf head = buffer();
  private @Nullable PreparedRequest prepared;

  /** Fills in a new request's template, and gives its lines so far. */
  ByteBuf begin(PreparedRequest request, RandomGenerator random) {
    prepared = request;
    ByteBuf fixed = request.head();
    HeadTemplate template = request.template();
    lines.clear();
    lines.writeBytes(
        fixed, fixed.readerIndex(), fixed.readableBytes() - (template == null ? 2 : 0));
    if (template != null) {
      template.write(lines, random);
    }
    return lines;
  }

  /** Writes the head for one send. */
  void finish(@Nullable ObjectExchange object, ByteBuffer scratch, @Nullable RangeCursor range) {
    head.clear();
    if (object != null) {
      object.writeTarget(scratch.clear());
      head.writeBytes(GET).writeBytes(scratch.flip());
    }
    head.writeBytes(lines, 0, lines.writerIndex());
    if (object != null) {
      object.writeHeaders(scratch.clear());
      head.writeBytes(scratch.flip());
    }
    if (range != null) {
      range.write(head);
    }
    RequestBytes.endLine(head);
  }

  @Override
  public Semantics semantics() {
    return requireNonNull(prepared).semantics();
  }

  @Override
  public boolean last() {
    return requireNonNull(prepared).last();
  }

  @Override
  public ByteBuf head() {
    return head;
  }

  @Override
  public int bodyLength() {
    return requireNonNull(prepared).bodyLength();
  }

  @Override
  public ByteBuf body(int from) {
    return requireNonNull(prepared).body(from);
  }

  private static ByteBuf buffer() {
    return Unpooled.unreleasableBuffer(
        new UnpooledHeapByteBuf(UnpooledByteBufAllocator.DEFAULT, 256, Integer.MAX_VALUE));
  }
}
