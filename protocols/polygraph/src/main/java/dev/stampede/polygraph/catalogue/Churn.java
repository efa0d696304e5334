package dev.stampede.polygraph.catalogue;

import dev.stampede.input.InputException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the most popular objects with new ones, one by one, so that each keeps its rank only for
 * a time.
 *
 * @param every how long an object keeps its rank
 * @param objects how many ranks from the top it affects, or null for 1% of the catalogue
 */
public record Churn(Duration every, @Nullable Long objects) {
  public Churn {
    InputException.check(every.toMillis() >= 1, "every", "churn needs a time of at least 1ms.");
    if (objects != null) {
      InputException.checkRange("objects", objects, 1, Catalogue.MOST_OBJECTS);
    }
  }

  /** The last rank that it affects in a catalogue of this many objects. */
  long lastRank(long catalogue) {
    return objects != null ? objects : Math.max(1, catalogue / 100);
  }
}
