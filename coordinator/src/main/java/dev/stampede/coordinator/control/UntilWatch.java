package dev.stampede.coordinator.control;

import dev.stampede.plan.Until;
import dev.stampede.stats.HitKind;
import dev.stampede.stats.HitRatioTrend;
import dev.stampede.stats.LatencyBlocks;
import dev.stampede.stats.Lookups;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Times;
import dev.stampede.stats.Timing;
import java.time.Duration;
import java.util.List;

/** Follows one phase's {@link Until}, second by second. */
final class UntilWatch {
  /** Fewer seconds say too little about how much seconds differ. */
  private static final int FEWEST_SECONDS = 8;

  /** Among many looks, one is bound to be lucky, so the goal must hold this often in a row. */
  private static final int IN_A_ROW = 3;

  private final Until until;
  private final double limit;
  private final HitRatioTrend trend = new HitRatioTrend();
  private final LatencyBlocks blocks = new LatencyBlocks();
  private final Tally all = new Tally();
  private int seconds;
  private int held;

  UntilWatch(Until until, Duration limit) {
    this.until = until;
    this.limit = limit.toNanos() / 1e9;
  }

  /** Takes the phase's part of its next interval. */
  void add(List<Slice> slices) {
    seconds++;
    boolean holds = false;
    if (until instanceof Until.Level level) {
      trend.add(Lookups.of(Slice.sumCounts(slices), HitKind.HIT_RATIO));
      holds = trend.isLevel(level.margin().value(), limit - seconds);
    } else if (until instanceof Until.Precise precise) {
      for (Slice slice : slices) {
        if (slice.tally().has(Timing.RESPONSE)) {
          all.add(Timing.RESPONSE, slice.tally().times(Timing.RESPONSE));
          blocks.add(seconds, slice.tally().times(Timing.RESPONSE));
        }
      }
      holds = seconds >= FEWEST_SECONDS && isNarrow(precise) && blocks.drift().isEmpty();
    }
    held = holds ? held + 1 : 0;
  }

  boolean met() {
    return held >= IN_A_ROW;
  }

  private boolean isNarrow(Until.Precise goal) {
    Times times = all.times(Timing.RESPONSE);
    long value = times.getValueAtPercentile(goal.percentile());
    return blocks
        .bounds(times, goal.percentile())
        .filter(bounds -> bounds.marginAround(value) <= goal.margin().value())
        .isPresent();
  }
}
