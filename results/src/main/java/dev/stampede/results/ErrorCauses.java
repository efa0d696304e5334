package dev.stampede.results;

import dev.stampede.plan.ErrorKinds;
import dev.stampede.stats.Tally;
import java.util.Comparator;
import java.util.Optional;

/** Puts a tally's errors into words. */
public final class ErrorCauses {
  private ErrorCauses() {}

  /** The commonest kind of error and its first case, as {@code timeout: no reply from ...}. */
  public static Optional<String> commonest(Tally tally) {
    return ErrorKinds.all().stream()
        .filter(kind -> tally.count(kind.counter()) > 0)
        .max(Comparator.comparingLong(kind -> tally.count(kind.counter())))
        .map(
            kind ->
                kind.label() + ": " + tally.examples().getOrDefault(kind.counter(), "no detail"));
  }

  /** The commonest error in brackets, to end a sentence with, or nothing. */
  public static String suffix(Tally tally) {
    return commonest(tally).map(cause -> " (" + cause + ")").orElse("");
  }
}
