package dev.stampede.api;

import dev.stampede.units.Durations;
import java.time.Duration;

/**
 * A condition on the measured phases, for {@link LoadPlan.Builder#threshold}. One with no data to
 * judge fails. It is immutable.
 */
public final class ThresholdSpec {
  private final String expression;

  private ThresholdSpec(String expression) {
    this.expression = expression;
  }

  /** Any threshold as a plan writes it, such as {@code "service.p99 < 2ms"}. */
  public static ThresholdSpec of(String expression) {
    return new ThresholdSpec(expression.strip());
  }

  /** A percentile of response time, such as 99.9, must be below a limit. */
  public static ThresholdSpec percentileBelow(double percentile, Duration limit) {
    return of("p" + SpecFields.plain(percentile, 0) + " < " + Durations.format(limit));
  }

  /** At most this share of the requests may be errors. */
  public static ThresholdSpec errorsAtMost(double share) {
    return of("errors <= " + SpecFields.percent(share));
  }

  /** The hit ratio must be above this share. */
  public static ThresholdSpec hitRatioAbove(double share) {
    return of("hit_ratio > " + SpecFields.percent(share));
  }

  /** More than this many requests a second must complete. */
  public static ThresholdSpec throughputAbove(double perSecond) {
    return of("throughput > " + SpecFields.rate(perSecond));
  }

  /** The same condition on one workload, one operation, or {@code workload.operation}. */
  public ThresholdSpec on(String scope) {
    return of(scope + "." + expression);
  }

  /**
   * The same condition, narrowed to some requests.
   *
   * @param key {@code phase}, {@code target}, {@code status} or {@code name}
   */
  public ThresholdSpec where(String key, String value) {
    String filter = key + "=" + value;
    String subject = expression.replaceFirst("\\s*[<=>]+[^<=>]*$", "");
    String narrowed =
        subject.endsWith("}") ? subject.substring(0, subject.length() - 1) + "," : subject + "{";
    return of(narrowed + filter + "} " + expression.substring(subject.length()).strip());
  }

  /** The threshold as a plan writes it. */
  @Override
  public String toString() {
    return expression;
  }
}
