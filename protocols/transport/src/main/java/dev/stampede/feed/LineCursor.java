package dev.stampede.feed;

import dev.stampede.input.InputException;
import dev.stampede.trace.TraceReader;
import dev.stampede.trace.TraceRequest;
import org.jspecify.annotations.Nullable;

/** One pass over the requests of a trace, in the file's order. Not thread-safe. */
final class LineCursor implements AutoCloseable {
  private final TraceSelection lines;
  private final TraceReader trace;
  private @Nullable TraceRequest current;
  private int repeats;

  LineCursor(TraceSelection lines) {
    this.lines = lines;
    this.trace = lines.open();
  }

  /** The next request, or null after the last. */
  @Nullable TraceRequest next() {
    while (repeats == 0) {
      current = trace.next();
      if (current == null) {
        return null;
      }
      repeats = lines.requests(current);
    }
    repeats--;
    return current;
  }

  /** How coarse the times read so far are. */
  long resolutionMicros() {
    return trace.resolutionMicros();
  }

  InputException refusal(String reason) {
    return new InputException(reason).at(trace.name());
  }

  @Override
  public void close() {
    trace.close();
  }
}
