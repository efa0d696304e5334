package dev.stampede.shard;

import dev.stampede.stats.Series;
import dev.stampede.stats.Timing;
import org.jspecify.annotations.Nullable;

/**
 * Requests that a client sent together as the legs of one operation. They take one place of its
 * capacity, until the last ends or gives it back. Reused.
 */
final class LegGroup {
  private @Nullable Series series;
  private Timing timing = Timing.RESPONSE;
  private int phase;
  private long scheduled;
  private long latestEnd;
  private int open;
  private boolean failed;
  private boolean ranOutOfTime;

  /** The legs that still hold the place. */
  int holding;

  void begin(Request first) {
    series = null;
    phase = first.phase;
    scheduled = first.scheduled;
    latestEnd = scheduled;
    open = 0;
    holding = 0;
    failed = false;
    ranOutOfTime = false;
    add(first);
  }

  void add(Request leg) {
    leg.group = this;
    open++;
    holding++;
  }

  void timeAs(Series series, Timing timing) {
    this.series = series;
    this.timing = timing;
  }

  /**
   * Ends a leg, and returns whether it was the last. As with one request, a quick failure keeps the
   * whole out of the times, and running out of time does not.
   */
  boolean end(Request leg, boolean legFailed, boolean legRanOutOfTime, long now) {
    leg.group = null;
    failed |= legFailed;
    ranOutOfTime |= legRanOutOfTime;
    latestEnd = Math.max(latestEnd, now);
    if (--open == 0 && series != null && (ranOutOfTime || !failed)) {
      series.time(phase, timing, latestEnd - scheduled);
    }
    return open == 0;
  }
}
