package dev.stampede.coordinator;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The nodes that a run would get, out of those that are present. */
sealed interface Casting {
  record Complete(List<Roster.Entry> nodes) implements Casting {}

  /** The shortfall is the start of a sentence, such as "Only 2 of 3 nodes joined". */
  record Lacking(String shortfall) implements Casting {}

  static Casting of(List<Roster.Entry> present, @Nullable Integer wanted) {
    if (wanted == null) {
      return present.isEmpty() ? new Lacking("No node joined") : new Complete(present);
    }
    return present.size() < wanted
        ? new Lacking("Only " + present.size() + " of " + wanted + " nodes joined")
        : new Complete(present.subList(0, wanted));
  }
}
