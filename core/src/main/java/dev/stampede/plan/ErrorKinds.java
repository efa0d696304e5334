package dev.stampede.plan;

import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Tally;
import java.util.List;
import java.util.stream.Stream;

/** The kinds of error of the engine and of every protocol. */
public final class ErrorKinds {
  private ErrorKinds() {}

  public static List<ErrorKind> all() {
    return Stream.concat(
            Protocols.<ErrorKind>collect(Protocol::errorKinds).stream(), ErrorKind.GENERAL.stream())
        .toList();
  }

  /** A tally's errors of every kind that has this blame. */
  public static long count(Tally tally, ErrorKind.Blame blame) {
    return all().stream()
        .filter(kind -> kind.blame() == blame)
        .mapToLong(kind -> tally.count(kind.counter()))
        .sum();
  }
}
