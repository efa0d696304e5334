package dev.stampede.node;

import dev.stampede.input.InputException;
import dev.stampede.units.Size;

/** Refuses a run whose clients would not fit in memory, before it connects. */
final class HeapCheck {
  /** An idle client with its actor, before what its driver adds. */
  static final int BYTES_PER_CLIENT = 1_500;

  /** What lives as long as the run has to fit the old generation, with room to spare. */
  private static final double USABLE = 0.55;

  private HeapCheck() {}

  static void check(long bytes) {
    double usable = USABLE * (double) Runtime.getRuntime().maxMemory();
    if ((double) bytes > usable) {
      throw new InputException(
          "The clients need about "
              + Size.rounded((double) bytes)
              + " of memory, and the limit is "
              + Size.rounded(usable)
              + ". Lower the window or the concurrency, raise -Xmx in STAMPEDE_JAVA_OPTS, or use more nodes.");
    }
  }
}
