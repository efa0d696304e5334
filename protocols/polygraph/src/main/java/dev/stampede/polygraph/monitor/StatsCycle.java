package dev.stampede.polygraph.monitor;

import dev.stampede.stats.Counters;
import dev.stampede.stats.HitKind;
import dev.stampede.stats.Metric;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;

/**
 * The figures of a stats cycle or a phase, in which -1 means no data.
 *
 * @param transactions those completed since the run began
 */
public record StatsCycle(
    long transactions, double rate, long responseMillis, double hitPercent, long errors) {
  public static StatsCycle of(long transactions, Tally tally, double seconds) {
    return new StatsCycle(
        transactions,
        seconds > 0 ? tally.count(Counters.SERVED) / seconds : -1,
        Math.round(new Metric.Mean(Timing.RESPONSE).of(tally, seconds).orElse(-1_000) / 1_000),
        100 * new Metric.HitRatio(HitKind.HIT_RATIO).of(tally, seconds).orElse(-0.01),
        tally.count(Counters.ERRORS));
  }

  public StatsCycle withErrors(long count) {
    return new StatsCycle(transactions, rate, responseMillis, hitPercent, count);
  }
}
