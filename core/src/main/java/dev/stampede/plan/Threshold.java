package dev.stampede.plan;

import dev.stampede.input.InputException;
import dev.stampede.stats.Metric;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Timing;
import dev.stampede.units.Quantity;
import dev.stampede.units.Size;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A condition on the measured total, such as {@code kv.get.p99.9 < 2ms}.
 *
 * @param scope empty for everything, or a workload, an operation, or {@code workload.operation}
 * @param limit in the metric's own unit: microseconds, a share from 0 to 1, a count, or requests or
 *     bits a second
 */
public record Threshold(
    String text,
    String scope,
    ThresholdFilter filter,
    Metric metric,
    Comparison comparison,
    double limit) {
  private static final Pattern FORM =
      Pattern.compile("([^<>={}\\s]+)\\s*(?:\\{(.*)}\\s*)?(<=|>=|==|<|>|=)\\s*([^<>={}]+)");

  private static final Pattern OF_TARGET =
      Pattern.compile("(change|end)\\((.+)\\)\\s*(?:\\{(.*)}\\s*)?(<=|>=|==|<|>|=)\\s*([^<>={}]+)");

  /** How the measured value must stand to the limit. */
  public enum Comparison {
    BELOW,
    AT_MOST,
    EQUAL,
    AT_LEAST,
    ABOVE;

    public boolean holds(double value, double limit) {
      return switch (this) {
        case BELOW -> value < limit;
        case AT_MOST -> value <= limit;
        case EQUAL -> value == limit;
        case AT_LEAST -> value >= limit;
        case ABOVE -> value > limit;
      };
    }

    private static Comparison of(String symbol) {
      return switch (symbol) {
        case "<" -> BELOW;
        case "<=" -> AT_MOST;
        case ">=" -> AT_LEAST;
        case ">" -> ABOVE;
        default -> EQUAL;
      };
    }
  }

  public static Threshold parse(String text) {
    Matcher ofTarget = OF_TARGET.matcher(text.strip());
    if (text.length() <= 300 && ofTarget.matches()) {
      return ofTarget(ofTarget);
    }
    Matcher parts = FORM.matcher(text.strip());
    if (text.length() > 300 || !parts.matches()) {
      throw new InputException(
          "\"" + text + "\" is not a threshold. Write it like \"p99 < 5ms\" or \"errors < 0.1%\".");
    }
    String filter = parts.group(2);
    String limit = parts.group(4).strip();
    ThresholdSubject subject = ThresholdSubject.parse(parts.group(1), limit);
    return new Threshold(
        parts.group(1)
            + (filter == null ? "" : "{" + filter + "}")
            + " "
            + parts.group(3)
            + " "
            + limit,
        subject.scope(),
        filter == null ? ThresholdFilter.NONE : ThresholdFilter.parse(filter),
        subject.metric(),
        Comparison.of(parts.group(3)),
        subject.limit());
  }

  private static Threshold ofTarget(Matcher parts) {
    Metric.OfTarget metric =
        new Metric.OfTarget(parts.group(2).strip(), parts.group(1).equals("end"));
    String filter = parts.group(3);
    String limit = parts.group(5).strip();
    return new Threshold(
        metric.label()
            + (filter == null ? "" : "{" + filter + "}")
            + " "
            + parts.group(4)
            + " "
            + limit,
        "",
        filter == null ? ThresholdFilter.NONE : ThresholdFilter.parse(filter),
        metric,
        Comparison.of(parts.group(4)),
        limit.endsWith("B") ? (double) Size.parse(limit).bytes() : Quantity.parseNumber(limit));
  }

  /** Whether a workload of this name would make thresholds ambiguous. */
  public static boolean reserves(String name) {
    return ThresholdSubject.reserves(name);
  }

  /** Whether a series is within its scope, and has the target and the name that it asks for. */
  public boolean covers(SeriesKey series) {
    return filter.selects(series)
        && (scope.isEmpty()
            || scope.equals(series.workload())
            || series.operations().stream()
                .anyMatch(
                    operation ->
                        scope.equals(operation)
                            || scope.equals(series.workload() + "." + operation)));
  }

  /**
   * Whether it is about this phase. Connections are often made before the measured phases, so a
   * threshold on their making takes in the others too.
   */
  public boolean covers(Phase phase) {
    return filter.phase().isEmpty()
        ? phase.measured() || onConnecting()
        : filter.phase().equals(phase.name());
  }

  boolean onConnecting() {
    return metric.timing() == Timing.CONNECT
        || metric.timing() == Timing.HANDSHAKE
        || (metric.counter() != null
            && ThresholdSubject.CONNECTION_COUNTS.contains(metric.counter()));
  }

  @Override
  public String toString() {
    return text;
  }
}
