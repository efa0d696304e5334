package dev.stampede.api;

import dev.stampede.plan.Plan;
import dev.stampede.results.Figures;
import dev.stampede.results.Interval;
import dev.stampede.units.Durations;
import java.time.Duration;

/**
 * One second of a run, merged over all nodes. A listener that falls a minute behind gets several
 * added into one.
 */
public final class IntervalStats {
  private final Duration elapsed;
  private final String phase;
  private final LoadStats stats;

  IntervalStats(Plan plan, Interval interval) {
    this.elapsed = Duration.ofNanos(Math.round(interval.elapsed() * 1e9));
    this.phase = plan.phases().get(interval.phase()).name();
    this.stats = new LoadStats(Figures.of(interval.total(), interval.seconds()));
  }

  /** The time from the run's start to this interval's end. */
  public Duration elapsed() {
    return elapsed;
  }

  /** The name of the phase that it ended in. */
  public String phase() {
    return phase;
  }

  /** Its figures. Their duration is zero for an interval in which the last requests drain. */
  public LoadStats stats() {
    return stats;
  }

  @Override
  public String toString() {
    return Durations.format(elapsed) + ": " + stats;
  }
}
