package dev.stampede.api.internal.campaign;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Foretells how long a campaign's remaining runs will take, from their plans and from how long the
 * finished ones took.
 */
public final class TimeLeft {
  private final Function<Point, @Nullable Duration> planned;
  private final Map<Point, Duration> taken = new HashMap<>();
  private Duration overhead;
  private Duration lastOverhead;
  private @Nullable Duration latest;

  /** A point's planned length is null when only a count ends it. */
  public TimeLeft(Function<Point, @Nullable Duration> planned, Duration coolDown) {
    this.planned = planned;
    this.overhead = coolDown;
    this.lastOverhead = coolDown;
  }

  /** Learns from a run. The time includes its cool-down, commands, connecting and preloading. */
  public void took(Point point, Duration time) {
    taken.put(point, time);
    latest = time;
    Duration length = planned.apply(point);
    if (length != null && time.compareTo(length) >= 0) {
      // The lesser of two, so that one slow start, as when the nodes first join, is not multiplied.
      overhead = Collections.min(List.of(lastOverhead, time.minus(length)));
      lastOverhead = time.minus(length);
    }
  }

  /** Nothing while there is a run whose length cannot be guessed. */
  public Optional<Duration> of(List<PlannedRun> remaining) {
    Duration sum = Duration.ZERO;
    for (PlannedRun slot : remaining) {
      Duration length = planned.apply(slot.point());
      Duration guess =
          length != null ? length.plus(overhead) : taken.getOrDefault(slot.point(), latest);
      if (guess == null) {
        return Optional.empty();
      }
      sum = sum.plus(guess);
    }
    return Optional.of(sum);
  }

  /** Such as {@code 45s}, {@code 12min} or {@code 3h 05min}. */
  public static String format(Duration time) {
    long seconds = Math.max(1, time.plusMillis(500).toSeconds());
    long minutes = (seconds + 30) / 60;
    return seconds < 120
        ? seconds + "s"
        : minutes < 120
            ? minutes + "min"
            : String.format(Locale.ROOT, "%dh %02dmin", minutes / 60, minutes % 60);
  }
}
