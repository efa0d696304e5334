package dev.stampede.plan;

import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Tally;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The kinds of error of the engine and of every protocol. */
public final class ErrorKinds {
  private static volatile @Nullable List<ErrorKind> known;

  private ErrorKinds() {}

  public static List<ErrorKind> all() {
    List<ErrorKind> all = known;
    if (all == null) {
      all =
          Stream.concat(
                  Protocols.<ErrorKind>collect(Protocol::errorKinds).stream(),
                  ErrorKind.GENERAL.stream())
              .distinct()
              .toList();
      known = all;
    }
    return all;
  }

  /** A tally's errors of every kind that has this blame. */
  public static long count(Tally tally, ErrorKind.Blame blame) {
    return all().stream()
        .filter(kind -> kind.blame() == blame)
        .mapToLong(kind -> tally.count(kind.counter()))
        .sum();
  }
}
