package dev.stampede.feed;

import dev.stampede.input.InputException;
import dev.stampede.text.NumberText;
import dev.stampede.trace.TraceRequest;
import dev.stampede.units.Speed;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a trace holds for a replay.
 *
 * @param requests how many one round of it sends
 * @param misplaced with a speed, how many lie too far out of order to be sent at their own time
 */
public record FeedSurvey(long requests, long misplaced) {
  /** A schedule's instants must fit a shard's backlog. */
  private static final Duration LONGEST = Duration.ofDays(365);

  /**
   * Reads a trace to its end, so that one that cannot be replayed is refused before any traffic.
   */
  public static FeedSurvey of(TraceSelection lines, @Nullable Speed speed) {
    return of(lines, speed, line -> {});
  }

  /** The same, showing each request on the way. */
  public static FeedSurvey of(
      TraceSelection lines, @Nullable Speed speed, Consumer<TraceRequest> each) {
    try (LineCursor cursor = new LineCursor(lines)) {
      TimeOrder<TraceRequest> order = new TimeOrder<>((line, position, micros) -> {});
      long requests = 0;
      for (TraceRequest line = cursor.next(); line != null; line = cursor.next()) {
        requests++;
        each.accept(line);
        if (speed != null) {
          addTime(line, order, cursor);
        }
      }
      order.finish();
      if (requests == 0) {
        throw cursor.refusal("the trace has no request that can be replayed.");
      } else if (speed != null
          && order.spanMicros() / speed.factor() / 1e6 > (double) LONGEST.toSeconds()) {
        throw cursor.refusal(
            "at this speed the log would last more than a year. Look for a line with a wrong time.");
      }
      return new FeedSurvey(requests, order.misplaced());
    }
  }

  /** What users should know before the run. */
  public Optional<String> warning() {
    return misplaced == 0
        ? Optional.empty()
        : Optional.of(
            "the log has "
                + NumberText.count(misplaced, "request")
                + " out of order by more than 60s or 200,000 lines. Each is sent with the latest"
                + " time before it in the file. Sort the log to send each at its own.");
  }

  private static void addTime(TraceRequest line, TimeOrder<TraceRequest> order, LineCursor cursor) {
    if (line.micros().isEmpty()) {
      throw cursor.refusal(
          "a speed needs the time of each request, and this trace has requests without one."
              + " Use a rate in place of the speed.");
    }
    try {
      order.add(null, line.micros().getAsLong(), cursor.resolutionMicros());
    } catch (InputException e) {
      throw cursor.refusal(String.valueOf(e.getMessage()));
    }
  }
}
