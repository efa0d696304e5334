package dev.stampede.servers.origin;

import dev.stampede.protocols.stamp.Filler;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/** A connection's reply that is made and not yet all written: its start, then {@link Filler}. */
final class Reply {
  @Nullable ByteBuf start;
  long fillerPosition;
  int fillerLeft;
  long bytes;
  boolean last;

  boolean pending() {
    return start != null || fillerLeft > 0;
  }

  void discard() {
    if (start != null) {
      start.release();
    }
    start = null;
    fillerLeft = 0;
  }
}
