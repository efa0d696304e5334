package dev.stampede.plan;

import dev.stampede.random.TimeDistribution;
import dev.stampede.units.Rate;
import dev.stampede.units.Speed;
import org.jspecify.annotations.Nullable;

/** How requests are spaced in time. */
public sealed interface Pacing {
  /** The next request waits for the last reply, and then for the think time. */
  record ClosedLoop(@Nullable TimeDistribution thinkTime) implements Pacing {}

  /** Requests leave on schedule, whatever the target does. */
  record OpenLoop(Rate rate, Arrival arrival) implements Pacing {}

  /** Requests leave when they are due by a log, whatever the target does. */
  record AsLogged(Speed speed) implements Pacing {}
}
