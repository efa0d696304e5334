package dev.stampede.feed;

import dev.stampede.trace.TraceReader;
import dev.stampede.trace.TraceRequest;

/** A trace, and which of its lines are sent. Any thread may call it, and no event loop does. */
public interface TraceSelection {
  /** Opens the trace at its start. */
  TraceReader open();

  /** How many requests a line stands for. 0 leaves it out. */
  int requests(TraceRequest line);
}
