package dev.stampede.plan;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.document.Scalars;
import dev.stampede.input.InputException;
import dev.stampede.input.Suggestions;
import dev.stampede.stats.HitKind;
import dev.stampede.stats.Metric;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Timing;
import dev.stampede.units.Durations;
import dev.stampede.units.Quantity;
import dev.stampede.units.Rate;
import dev.stampede.units.Ratio;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A condition on the measured total, such as {@code kv.get.p99.9 < 2ms}.
 *
 * @param scope empty for everything, or a workload, an operation, or {@code workload.operation}
 * @param limit in the metric's own unit: microseconds, a share from 0 to 1, a count, or requests a
 *     second
 */
public record Threshold(
    String text, String scope, Metric metric, Comparison comparison, double limit) {
  private static final Pattern FORM =
      Pattern.compile("([^<>=\\s]+)\\s*(<=|>=|==|<|>|=)\\s*([^<>=]+)");
  private static final Pattern LATENCY =
      Pattern.compile(
          "(?:(.+?)\\.)??(?:(response|service|send_lag|multi_get)\\.)?(p\\d{1,3}(?:\\.\\d{1,6})?|min|max|mean)");
  private static final List<String> HIT_RATIOS =
      List.of("hit_ratio", "offered_hit_ratio", "byte_hit_ratio", "offered_byte_hit_ratio");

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
    Matcher parts = FORM.matcher(text.strip());
    if (text.length() > 300 || !parts.matches()) {
      throw new InputException(
          "\"" + text + "\" is not a threshold. Write it like \"p99 < 5ms\" or \"errors < 0.1%\".");
    }
    String subject = parts.group(1);
    Comparison comparison = Comparison.of(parts.group(2));
    String limit = parts.group(3).strip();
    String written = subject + " " + parts.group(2) + " " + limit;
    Matcher latency = LATENCY.matcher(subject);
    if (latency.matches()) {
      Timing timing =
          Scalars.choice(Timing.class, requireNonNullElse(latency.group(2), "response"));
      return new Threshold(
          written,
          requireNonNullElse(latency.group(1), ""),
          latencyMetric(timing, latency.group(3)),
          comparison,
          Durations.parse(limit).toNanos() / 1e3);
    }
    int dot = subject.lastIndexOf('.');
    String scope = subject.substring(0, Math.max(0, dot));
    String name = subject.substring(dot + 1);
    if (name.equals("throughput")) {
      return new Threshold(
          written,
          scope,
          new Metric.Throughput(),
          comparison,
          limit.matches("0(/s)?") ? 0 : Rate.parse(limit).perSecond());
    } else if (HIT_RATIOS.contains(name)) {
      return new Threshold(
          written,
          scope,
          new Metric.HitRatio(Scalars.choice(HitKind.class, name)),
          comparison,
          Ratio.parse(limit).value());
    } else if (!counts().contains(name)) {
      throw new InputException(
          "unknown metric \"" + name + "\". " + Suggestions.hint(name, metrics()));
    }
    return limit.matches("[\\d_]+")
        ? new Threshold(
            written, scope, new Metric.Count(name), comparison, (double) Quantity.parseWhole(limit))
        : new Threshold(
            written, scope, new Metric.Share(name), comparison, Ratio.parse(limit).value());
  }

  /** Whether a workload of this name would make thresholds ambiguous. */
  public static boolean reserves(String name) {
    return metrics().contains(name) || name.matches("p\\d+|response|service|send_lag");
  }

  /** Whether the threshold is about this series. */
  public boolean covers(SeriesKey series) {
    return scope.isEmpty()
        || scope.equals(series.workload())
        || series.operations().stream()
            .anyMatch(
                operation ->
                    scope.equals(operation) || scope.equals(series.workload() + "." + operation));
  }

  @Override
  public String toString() {
    return text;
  }

  private static List<String> counts() {
    return Stream.concat(
            Stream.of("errors", "unfinished", "unsent", "completed"),
            Protocols.<String>collect(Protocol::counters).stream())
        .toList();
  }

  private static List<String> metrics() {
    return Stream.of(
            List.of("p50", "p99", "p99.9", "min", "max", "mean", "throughput"),
            counts(),
            HIT_RATIOS)
        .flatMap(List::stream)
        .toList();
  }

  private static Metric latencyMetric(Timing timing, String statistic) {
    return switch (statistic) {
      case "mean" -> new Metric.Mean(timing);
      case "min" -> new Metric.Percentile(timing, 0);
      case "max" -> new Metric.Percentile(timing, 100);
      default -> new Metric.Percentile(timing, Double.parseDouble(statistic.substring(1)));
    };
  }
}
