package dev.stampede.promotion.simulation;

import java.time.Duration;

/** When each request of a workload with a rate is due, if they are evenly spaced. */
final class PlanClock {
  private static final long SHORTEST_STEP_MICROS = 100_000;

  /** Counting a plan's requests is slow, so steps grow to this part of the time that has passed. */
  private static final int STEPS = 200;

  /** A century, which still fits in a long as nanoseconds. */
  private static final long END_MICROS = 100L * 365 * 86_400 * 1_000_000;

  private final RequestCount extent;
  private long from;
  private long to;
  private long requestsAtFrom;
  private long requestsAtTo;

  PlanClock(RequestCount extent) {
    this.extent = extent;
  }

  /** The time of the request that has this many before it, which must not fall between calls. */
  long micros(long before) {
    while (before >= requestsAtTo) {
      if (to >= END_MICROS) {
        return to;
      }
      from = to;
      requestsAtFrom = requestsAtTo;
      to += Math.max(SHORTEST_STEP_MICROS, to / STEPS);
      requestsAtTo = extent.within(Duration.ofNanos(1_000 * to)).orElseThrow();
    }
    double share = (double) (before - requestsAtFrom) / (double) (requestsAtTo - requestsAtFrom);
    return from + (long) (share * (double) (to - from));
  }
}
