package dev.stampede.cli.polygraph;

import dev.stampede.stats.Counters;
import dev.stampede.stats.HitKind;
import dev.stampede.stats.Metric;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import java.util.Locale;

/**
 * The figures of a stats cycle or a phase, in which -1 means no data.
 *
 * @param transactions those completed since the run began
 */
record Cycle(long transactions, double rate, long responseMillis, double hitPercent, long errors) {
  static Cycle of(long transactions, Tally tally, double seconds) {
    return new Cycle(
        transactions,
        seconds > 0 ? tally.count(Counters.SERVED) / seconds : -1,
        Math.round(new Metric.Mean(Timing.RESPONSE).of(tally, seconds).orElse(-1_000) / 1_000),
        100 * new Metric.HitRatio(HitKind.HIT_RATIO).of(tally, seconds).orElse(-0.01),
        tally.count(Counters.ERRORS));
  }

  /** The columns of an i- or p- line. */
  String columns() {
    return String.format(
        Locale.ROOT,
        "%6d %6.2f %6d %6.2f %3d",
        transactions,
        rate,
        responseMillis,
        hitPercent,
        errors);
  }
}
