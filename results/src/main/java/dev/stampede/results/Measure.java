package dev.stampede.results;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.stampede.stats.Metric;
import dev.stampede.units.Durations;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The figures by which runs are summed up and compared. Times are response times, unless named. */
public enum Measure {
  THROUGHPUT(
      "throughput", Unit.RATE, figures -> figures.seconds() > 0 ? figures.throughput() : null),
  P50("p50", Unit.TIME, time(Latency::p50)),
  P90("p90", Unit.TIME, time(Latency::p90)),
  P99("p99", Unit.TIME, time(Latency::p99)),
  P999("p99.9", Unit.TIME, time(Latency::p999)),
  MAX("max", Unit.TIME, time(Latency::max)),
  MEAN("mean", Unit.TIME, time(Latency::mean)),
  ERRORS("errors", Unit.SHARE, Measure::errorShare),
  HIT_RATIO("hit_ratio", Unit.SHARE, Figures::hitRatio),
  BYTE_HIT_RATIO("byte_hit_ratio", Unit.SHARE, Figures::byteHitRatio),
  OFFLOAD("offload", Unit.SHARE, Figures::offload),
  BYTE_OFFLOAD("byte_offload", Unit.SHARE, Figures::byteOffload),
  FIRST_BYTE_P50("first_byte.p50", Unit.TIME, time(Figures::firstByteUs, Latency::p50)),
  FIRST_BYTE_P99("first_byte.p99", Unit.TIME, time(Figures::firstByteUs, Latency::p99));

  /** Requests a second, microseconds, or a share from 0 to 1. */
  public enum Unit {
    RATE,
    TIME,
    SHARE
  }

  private final String label;
  private final Unit unit;

  @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
  private final Function<Figures, @Nullable Double> reading;

  Measure(String label, Unit unit, Function<Figures, @Nullable Double> reading) {
    this.label = label;
    this.unit = unit;
    this.reading = reading;
  }

  /** Every measure for which the figures have data, by {@link #key}. */
  public static Map<String, Double> allOf(Figures figures) {
    Map<String, Double> all = new LinkedHashMap<>();
    for (Measure measure : values()) {
      Double value = measure.reading.apply(figures);
      if (value != null) {
        all.put(measure.key(), value);
      }
    }
    return all;
  }

  /** Its name in thresholds and tables. */
  public String label() {
    return label;
  }

  /** Its name in JSON and CSV, such as {@code p99_us}. */
  @JsonValue
  public String key() {
    return this == ERRORS
        ? "error_ratio"
        : unit == Unit.TIME ? label.replace(".p", "_p") + "_us" : label;
  }

  public Unit unit() {
    return unit;
  }

  public boolean higherIsBetter() {
    return unit != Unit.TIME && this != ERRORS;
  }

  /** A value for people. */
  public String format(double value) {
    return switch (unit) {
      case RATE -> new Metric.Throughput().format(value);
      case TIME -> Durations.rounded(value);
      case SHARE ->
          String.format(
              Locale.ROOT,
              value == 0 ? "%.0f%%" : Math.abs(value) < 0.01 ? "%.3f%%" : "%.1f%%",
              100 * value);
    };
  }

  private static Function<Figures, @Nullable Double> time(ToDoubleFunction<Latency> statistic) {
    return time(Figures::responseUs, statistic);
  }

  private static Function<Figures, @Nullable Double> time(
      Function<Figures, @Nullable Latency> timing, ToDoubleFunction<Latency> statistic) {
    return figures -> {
      Latency times = timing.apply(figures);
      return times == null || times.count() == 0 ? null : statistic.applyAsDouble(times);
    };
  }

  private static @Nullable Double errorShare(Figures figures) {
    long sent = figures.completed() + figures.errors() + figures.unfinished();
    return sent == 0 ? null : figures.errors() / (double) sent;
  }
}
