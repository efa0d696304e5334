package dev.stampede.cli.console;

import dev.stampede.document.Scalars;
import dev.stampede.results.Measure;
import dev.stampede.stats.Estimate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Measures in tables and progress lines. */
public final class MeasureText {
  private MeasureText() {}

  /**
   * A mean and half the width of its confidence interval, such as {@code 1.20ms ±8%}, or a dash for
   * no data.
   */
  public static String of(Measure measure, @Nullable Estimate estimate) {
    if (estimate == null) {
      return "-";
    }
    String mean = measure.format(estimate.mean());
    if (estimate.high() == null || estimate.mean() == 0) {
      return mean;
    }
    double half = estimate.high() - estimate.mean();
    double percent = 100 * half / estimate.mean();
    return mean
        + " ±"
        + (measure.unit() == Measure.Unit.SHARE
            ? measure.format(half)
            : String.format(Locale.ROOT, percent < 9.95 ? "%.1f%%" : "%.0f%%", percent));
  }

  /** One of a run's measures, or a dash for no data. */
  public static String of(Measure measure, Map<String, Double> measures) {
    Double value = measures.get(measure.key());
    return value == null ? "-" : measure.format(value);
  }

  /** A run's throughput, median and 99th percentile. */
  public static String brief(Map<String, Double> measures) {
    return of(Measure.THROUGHPUT, measures)
        + ", p50 "
        + of(Measure.P50, measures)
        + ", p99 "
        + of(Measure.P99, measures);
  }

  /** A verdict, and under it the sentences that explain it. */
  public static String verdict(Object verdict, List<String> sentences) {
    return sentences.stream()
        .map(sentence -> "  " + sentence + "\n")
        .collect(Collectors.joining("", "Verdict: " + Scalars.format(verdict) + "\n", ""));
  }
}
