package dev.stampede.stats;

import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How a generator fared over some stretch of time.
 *
 * @param busySeconds the time that its busiest event loop ran, or waited for a core
 * @param stalledSeconds the time past the plan's lag limit that a closed loop did not run at all,
 *     in a measured phase
 * @param throttledSeconds the time that its control group was denied the CPU; null where that
 *     cannot be read
 * @param compileSeconds the time that its JIT compilers took
 */
public record Health(
    double busySeconds,
    double stalledSeconds,
    double gcSeconds,
    @Nullable Double throttledSeconds,
    double compileSeconds) {
  public static final Health FINE = new Health(0, 0, 0, 0);

  /** Of a stretch in which nothing was compiled. */
  public Health(
      double busySeconds, double stalledSeconds, double gcSeconds, @Nullable Double throttled) {
    this(busySeconds, stalledSeconds, gcSeconds, throttled, 0);
  }

  /** Of such a stretch whose throttling is known. */
  public Health(double busySeconds, double stalledSeconds, double gcSeconds, double throttled) {
    this(busySeconds, stalledSeconds, gcSeconds, Double.valueOf(throttled));
  }

  /** This stretch and the next. */
  public Health plus(Health next) {
    return new Health(
        busySeconds + next.busySeconds,
        stalledSeconds + next.stalledSeconds,
        gcSeconds + next.gcSeconds,
        throttledWith(next, Double::sum),
        compileSeconds + next.compileSeconds);
  }

  /** The worse of each figure, for two loops or nodes over the same stretch. */
  public Health worst(Health other) {
    return new Health(
        Math.max(busySeconds, other.busySeconds),
        Math.max(stalledSeconds, other.stalledSeconds),
        Math.max(gcSeconds, other.gcSeconds),
        throttledWith(other, Math::max),
        Math.max(compileSeconds, other.compileSeconds));
  }

  private @Nullable Double throttledWith(Health other, BinaryOperator<Double> both) {
    return throttledSeconds == null || other.throttledSeconds == null
        ? null
        : both.apply(throttledSeconds, other.throttledSeconds);
  }
}
