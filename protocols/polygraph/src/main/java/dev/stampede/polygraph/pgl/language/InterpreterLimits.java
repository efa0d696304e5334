package dev.stampede.polygraph.pgl.language;

import dev.stampede.input.InputException;
import java.util.Locale;

/** Bounds the time and memory that a workload can take before it has sent anything. */
final class InterpreterLimits {
  static final int LONGEST_ARRAY = 100_000;
  static final int MOST_IN_ALL = 5_000_000;

  private long spent;

  /** Pays for an array before it is built. */
  void array(double items) {
    if (items > LONGEST_ARRAY) {
      throw new InputException(
          String.format(
              Locale.ROOT, "this makes %,.0f items, and the limit is %,d.", items, LONGEST_ARRAY));
    }
    spend((long) items);
  }

  /** Pays for items or characters. */
  void spend(long amount) {
    spent += amount;
    if (spent > MOST_IN_ALL) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "the workload makes or copies more than the limit of %,d items and characters.",
              MOST_IN_ALL));
    }
  }
}
