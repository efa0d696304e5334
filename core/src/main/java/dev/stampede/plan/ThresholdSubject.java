package dev.stampede.plan;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.document.Scalars;
import dev.stampede.input.InputException;
import dev.stampede.input.Suggestions;
import dev.stampede.stats.Counters;
import dev.stampede.stats.HitKind;
import dev.stampede.stats.Metric;
import dev.stampede.stats.Timing;
import dev.stampede.stats.TlsUse;
import dev.stampede.units.Durations;
import dev.stampede.units.Quantity;
import dev.stampede.units.Rate;
import dev.stampede.units.Ratio;
import dev.stampede.units.Size;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the words of a threshold name: a scope, a metric, and a limit in that metric's unit. */
record ThresholdSubject(String scope, Metric metric, double limit) {
  static final List<String> CONNECTION_COUNTS =
      List.of(Counters.CONNECTIONS_OPENED, TlsUse.FULL, TlsUse.RESUMED);

  private static final Pattern LATENCY =
      Pattern.compile(
          "(?:(.+?)\\.)??(?:(response|service|send_lag|own_lag|multi_get|first_byte|connect|handshake)\\.)?"
              + "(p\\d{1,3}(?:\\.\\d{1,6})?|min|max|mean)");
  private static final Pattern STATUS =
      Pattern.compile("(?:.+\\.)?(status\\." + ThresholdFilter.STATUS + ")");
  private static final List<String> TIMES = List.of("p50", "p99", "p99.9", "min", "max", "mean");
  private static final List<String> OUTCOMES =
      List.of("errors", "unfinished", "unsent", "completed");
  private static final List<String> HIT_RATIOS =
      List.of("hit_ratio", "offered_hit_ratio", "byte_hit_ratio", "offered_byte_hit_ratio");
  private static final List<String> OTHERS =
      List.of("throughput", "offload", "byte_offload", "read_rate", "write_rate");
  private static final Map<String, Double> BITS =
      Map.of("bit", 1.0, "kbit", 1e3, "mbit", 1e6, "gbit", 1e9);

  static ThresholdSubject parse(String subject, String limit) {
    Matcher latency = LATENCY.matcher(subject);
    if (latency.matches()) {
      Timing timing =
          Scalars.choice(Timing.class, requireNonNullElse(latency.group(2), "response"));
      return new ThresholdSubject(
          requireNonNullElse(latency.group(1), ""),
          latencyMetric(timing, latency.group(3)),
          Durations.parse(limit).toNanos() / 1e3);
    }
    String name = metricIn(subject);
    String scope = subject.substring(0, Math.max(0, subject.length() - name.length() - 1));
    if (HIT_RATIOS.contains(name)) {
      return new ThresholdSubject(
          scope,
          new Metric.HitRatio(Scalars.choice(HitKind.class, name)),
          Ratio.parse(limit).value());
    }
    return switch (name) {
      case "throughput" ->
          new ThresholdSubject(
              scope,
              new Metric.Throughput(),
              limit.matches("0(/s)?") ? 0 : Rate.parse(limit).perSecond());
      case "offload", "byte_offload" ->
          new ThresholdSubject(
              scope, new Metric.Offload(name.equals("byte_offload")), Ratio.parse(limit).value());
      case "read_rate" ->
          new ThresholdSubject(scope, new Metric.BitRate(Counters.BYTES_READ), bits(limit));
      case "write_rate" ->
          new ThresholdSubject(scope, new Metric.BitRate(Counters.BYTES_WRITTEN), bits(limit));
      case Counters.ORIGIN_BYTES ->
          new ThresholdSubject(scope, new Metric.Count(name), (double) Size.parse(limit).bytes());
      default ->
          limit.matches("[\\d_]+")
              ? new ThresholdSubject(
                  scope, new Metric.Count(name), (double) Quantity.parseWhole(limit))
              : new ThresholdSubject(scope, new Metric.Share(name), Ratio.parse(limit).value());
    };
  }

  /** The list is fixed, so that a new metric never makes a saved plan unreadable. */
  static boolean reserves(String name) {
    return OUTCOMES.contains(name)
        || HIT_RATIOS.contains(name)
        || name.matches("p\\d+|min|max|mean|throughput|response|service|send_lag");
  }

  /** The longest name of a metric that a subject ends in. Some have dots of their own. */
  private static String metricIn(String subject) {
    Matcher status = STATUS.matcher(subject);
    if (status.matches()) {
      return status.group(1);
    }
    List<String> names =
        Stream.of(
                TIMES,
                OTHERS,
                OUTCOMES,
                HIT_RATIOS,
                List.of(Counters.HITS, Counters.MISSES, Counters.RETRIES),
                Counters.OF_ORIGIN,
                CONNECTION_COUNTS,
                Protocols.<String>collect(Protocol::counters))
            .flatMap(List::stream)
            .toList();
    String last = subject.substring(subject.lastIndexOf('.') + 1);
    return names.stream()
        .filter(name -> subject.equals(name) || subject.endsWith("." + name))
        .max(Comparator.comparingInt(String::length))
        .orElseThrow(
            () ->
                new InputException(
                    "unknown metric \"" + last + "\". " + Suggestions.hint(last, names)));
  }

  private static double bits(String limit) {
    return Quantity.split(limit.replaceFirst("/s$", ""))
        .filter(rate -> rate.number().signum() >= 0 && BITS.containsKey(rate.unit()))
        .map(rate -> rate.number().doubleValue() * BITS.getOrDefault(rate.unit(), 0.0))
        .orElseThrow(
            () ->
                new InputException(
                    "\"" + limit + "\" is not a bit rate. Write it like 800Mbit/s or 1.5Gbit/s."));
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
