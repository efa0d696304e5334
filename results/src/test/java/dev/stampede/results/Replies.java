package dev.stampede.results;

import dev.stampede.stats.Counters;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.TimeRecorder;
import dev.stampede.stats.Times;
import dev.stampede.stats.Timing;
import java.util.Map;

/** Makes up the slices of tests, with only what a node would have recorded. */
final class Replies {
  private Replies() {}

  /**
   * So many replies with a status, each after this many microseconds, of which some were own lag.
   */
  static Slice of(
      int phase, String target, String name, int status, long count, long micros, long ownLag) {
    Tally tally = new Tally().add(Counters.SCHEDULED, count).add(Counters.STATUS + status, count);
    if (status >= 400) {
      tally.add(Counters.ERRORS, count);
    } else {
      tally
          .add(Counters.COMPLETED, count)
          .add(Counters.SERVED, count)
          .add(Counters.BODY_BYTES, 100 * count);
      Map.of(
              Timing.RESPONSE,
              micros,
              Timing.OWN_LAG,
              ownLag,
              Timing.NET_RESPONSE,
              micros - ownLag,
              Timing.FIRST_BYTE,
              micros - 10)
          .forEach((timing, value) -> tally.add(timing, times(value, count)));
    }
    return new Slice(
        phase, new SeriesKey("web", SeriesKey.labelled("get", status, name), target), tally);
  }

  static Times times(long micros, long count) {
    TimeRecorder times = new TimeRecorder();
    times.record(micros, count);
    return times.times();
  }
}
