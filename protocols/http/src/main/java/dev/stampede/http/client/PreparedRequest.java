package dev.stampede.http.client;

import dev.stampede.http.wire.WireRequest;
import io.netty.buffer.ByteBuf;

/**
 * A request that was written ahead of time, and that any loop may send any number of times.
 *
 * @param expectedStatus counts as a success even when it is 400 or above
 */
record PreparedRequest(
    Semantics semantics, boolean last, ByteBuf head, ByteBuf body, int expectedStatus)
    implements WireRequest {
  @Override
  public int bodyLength() {
    return body.readableBytes();
  }

  @Override
  public ByteBuf body(int from) {
    return from == 0 ? body : body.slice(from, bodyLength() - from);
  }
}
