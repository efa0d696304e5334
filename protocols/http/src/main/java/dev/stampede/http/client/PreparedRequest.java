package dev.stampede.http.client;

import dev.stampede.http.checks.AskedRange;
import dev.stampede.http.checks.Expectations;
import dev.stampede.http.wire.WireRequest;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/**
 * A request that was written ahead of time, and that any loop may send any number of times.
 *
 * @param head the whole head or, with a template, the fixed lines before that
 * @param template the rest of the head's lines, when they vary
 * @param series which of its driver's {@link RequestSeries} it counts under
 * @param range what a Range header in its head asks for
 * @param takesRanges whether the workload's ranges apply to it
 * @param loggedLength above 0 if a trace shows that it was for a part, whose offset is to be drawn
 * @param expectedStatus counts as a success even when it is 400 or above
 */
record PreparedRequest(
    Semantics semantics,
    boolean last,
    ByteBuf head,
    @Nullable HeadTemplate template,
    ByteBuf body,
    int series,
    @Nullable Expectations expectations,
    @Nullable AskedRange range,
    boolean takesRanges,
    long loggedLength,
    int expectedStatus)
    implements WireRequest {

  /** A fixed request with no range and no checks. */
  PreparedRequest(
      Semantics semantics, boolean last, ByteBuf head, ByteBuf body, int expectedStatus) {
    this(semantics, last, head, null, body, 0, null, null, false, 0, expectedStatus);
  }

  @Override
  public int bodyLength() {
    return body.readableBytes();
  }

  @Override
  public ByteBuf body(int from) {
    return from == 0 ? body : body.slice(from, bodyLength() - from);
  }
}
