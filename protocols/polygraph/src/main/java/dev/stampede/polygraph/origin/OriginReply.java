package dev.stampede.polygraph.origin;

import dev.stampede.http.wire.BodyText;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/** A connection's reply that is made and not yet all written: its start, then {@link BodyText}. */
final class OriginReply {
  @Nullable ByteBuf start;
  long fillerPosition;
  long fillerLeft;
  long bytes;
  boolean last;

  boolean pending() {
    return start != null || fillerLeft > 0;
  }

  /** Leaves out all but a percentage of the body, and ends the connection there. */
  void cut(int headLength, int percent) {
    long body = bytes - headLength;
    if (start != null && body > 0) {
      bytes = headLength + body * percent / 100;
      start.writerIndex((int) Math.min(start.writerIndex(), bytes));
      fillerLeft = bytes - start.writerIndex();
      last = true;
    }
  }

  void discard() {
    if (start != null) {
      start.release();
    }
    start = null;
    fillerLeft = 0;
  }
}
