package dev.stampede.counters;

import java.io.IOException;
import java.util.Optional;

/** Reads one source's counters, and knows how that kind of source shows a restart. */
public interface CounterReader {
  /**
   * Reads all that the source reports, on a connection of its own. It blocks, for a bounded time.
   *
   * @throws IOException with a message that says what went wrong
   */
  CounterValues read() throws IOException;

  /** A reading while the load runs, which need not wait for the source to catch up. */
  default CounterValues sample() throws IOException {
    return read();
  }

  /** Whether a reading may add to the counters in ways that its footprint does not say. */
  default boolean hidesFootprint() {
    return false;
  }

  /**
   * Why the difference of two readings is not what was counted between them, as a clause such as
   * "it restarted (pid went from 7 to 9)". Empty when nothing shows a restart or a reset.
   */
  Optional<String> discontinuity(CounterValues before, CounterValues after);
}
