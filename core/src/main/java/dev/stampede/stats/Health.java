package dev.stampede.stats;

/**
 * How a generator fared over some stretch of time.
 *
 * @param busySeconds the time that its busiest event loop ran, or waited for a core
 * @param stalledSeconds the time past the plan's lag limit that a closed loop did not run at all,
 *     in a measured phase
 * @param throttledSeconds the time that its control group was denied the CPU
 */
public record Health(
    double busySeconds, double stalledSeconds, double gcSeconds, double throttledSeconds) {
  public static final Health FINE = new Health(0, 0, 0, 0);

  /** This stretch and the next. */
  public Health plus(Health next) {
    return new Health(
        busySeconds + next.busySeconds,
        stalledSeconds + next.stalledSeconds,
        gcSeconds + next.gcSeconds,
        throttledSeconds + next.throttledSeconds);
  }

  /** The worse of each figure, for two loops or nodes over the same stretch. */
  public Health worst(Health other) {
    return new Health(
        Math.max(busySeconds, other.busySeconds),
        Math.max(stalledSeconds, other.stalledSeconds),
        Math.max(gcSeconds, other.gcSeconds),
        Math.max(throttledSeconds, other.throttledSeconds));
  }
}
