package dev.stampede.api;

import dev.stampede.results.Latency;
import dev.stampede.stats.PercentileBounds;
import dev.stampede.units.Durations;
import dev.stampede.units.Quantity;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A distribution of times, to three significant digits. It is never empty. */
public final class LatencyStats {
  private final Latency micros;

  LatencyStats(Latency micros) {
    this.micros = micros;
  }

  /** How many times were recorded. */
  public long count() {
    return micros.count();
  }

  /** The shortest time. */
  public Duration min() {
    return time(micros.min());
  }

  /** The time within which 50% of the requests ended. */
  public Duration p50() {
    return time(micros.p50());
  }

  /** The time within which 75% of the requests ended. */
  public Duration p75() {
    return time(micros.p75());
  }

  /** The time within which 90% of the requests ended. */
  public Duration p90() {
    return time(micros.p90());
  }

  /** The time within which 95% of the requests ended. */
  public Duration p95() {
    return time(micros.p95());
  }

  /** The time within which 99% of the requests ended. */
  public Duration p99() {
    return time(micros.p99());
  }

  /** The time within which 99.9% of the requests ended. */
  public Duration p999() {
    return time(micros.p999());
  }

  /** The time within which 99.99% of the requests ended. */
  public Duration p9999() {
    return time(micros.p9999());
  }

  /** The longest time. */
  public Duration max() {
    return time(micros.max());
  }

  /** The mean time. */
  public Duration mean() {
    return Duration.ofNanos(Math.round(micros.mean() * 1e3));
  }

  /**
   * The lower end of a percentile's 95% confidence interval. The response time of a run or a phase
   * has one for 50, 99 and 99.9, given enough seconds and samples.
   */
  public Optional<Duration> lowerBound(double percentile) {
    return bounds(percentile).map(bounds -> time(bounds.low()));
  }

  /** The upper end of the same interval. */
  public Optional<Duration> upperBound(double percentile) {
    return bounds(percentile).map(bounds -> time(bounds.high()));
  }

  /** Whether enough times were recorded for a percentile, such as 99.9, to mean something. */
  public boolean hasEnoughSamples(double percentile) {
    return PercentileBounds.enough(micros.count(), percentile);
  }

  @Override
  public String toString() {
    return "p50 "
        + Durations.rounded((double) micros.p50())
        + ", p99 "
        + Durations.rounded((double) micros.p99());
  }

  static Optional<LatencyStats> of(@Nullable Latency micros) {
    return Optional.ofNullable(micros).filter(times -> times.count() > 0).map(LatencyStats::new);
  }

  private Optional<PercentileBounds> bounds(double percentile) {
    return Optional.ofNullable(micros.ci95().get("p" + Quantity.format(percentile)));
  }

  private static Duration time(long micros) {
    return Duration.of(micros, ChronoUnit.MICROS);
  }
}
