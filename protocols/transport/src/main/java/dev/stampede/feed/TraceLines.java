package dev.stampede.feed;

import dev.stampede.random.Seeds;
import dev.stampede.trace.TraceRequest;

/** What a protocol makes of a trace. Any thread may call it, and no event loop does. */
public interface TraceLines extends TraceSelection {
  /** A hash that is the same, on every node, for lines that must keep their order. */
  default long key(TraceRequest line) {
    return Seeds.mix(0, line.target());
  }

  /** What a client needs to send the line. It may be sent many times, so it must not change. */
  Object prepare(TraceRequest line);
}
