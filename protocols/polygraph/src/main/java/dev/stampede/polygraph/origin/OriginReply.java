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
  int headLength;
  int status;
  boolean last;

  boolean pending() {
    return start != null || fillerLeft > 0;
  }

  /** The length of the next piece, given the most that is wanted. */
  int nextLength(int most) {
    return (int) Math.min(most, start != null ? start.readableBytes() : fillerLeft);
  }

  /** The bytes of the body that are not yet taken. */
  long bodyLeft() {
    return Math.min(bytes - headLength, (start == null ? 0 : start.readableBytes()) + fillerLeft);
  }

  /** Takes a piece of a length that {@link #nextLength} gave. The caller releases it. */
  ByteBuf take(int length) {
    ByteBuf first = start;
    if (first == null) {
      fillerLeft -= length;
      fillerPosition += length;
      return BodyText.slice(fillerPosition - length, length);
    } else if (length < first.readableBytes()) {
      return first.readRetainedSlice(length);
    }
    start = null;
    return first;
  }

  /** Leaves out all but a percentage of the body, and ends the connection there. */
  void cut(int percent) {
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
