package dev.stampede.results;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.stampede.stats.LatencyBlocks;
import dev.stampede.stats.PercentileBounds;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Times;
import dev.stampede.stats.Timing;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A histogram's headline figures in microseconds. With a count of 0 they are all 0 and mean
 * nothing.
 *
 * @param ci95 the 95% intervals of p50, p99 and p99.9 that are known, for the response time of a
 *     run or a phase
 */
public record Latency(
    long count,
    long min,
    long p50,
    long p75,
    long p90,
    long p95,
    long p99,
    @JsonProperty("p99.9") long p999,
    @JsonProperty("p99.99") long p9999,
    long max,
    double mean,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, PercentileBounds> ci95) {
  static final Latency NONE = new Latency(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, Map.of());

  private static final Map<String, Double> RANKS =
      Map.of(
          "p50", 50.0, "p75", 75.0, "p90", 90.0, "p95", 95.0, "p99", 99.0, "p99.9", 99.9, "p99.99",
          99.99);
  private static final List<String> PERCENTILES = RANKS.keySet().stream().sorted().toList();
  private static final List<String> BOUNDED = List.of("p50", "p99", "p99.9");

  public Latency {
    ci95 = requireNonNullElse(ci95, Map.of());
  }

  public static Latency of(Times times) {
    return of(times, Map.of());
  }

  /** With the intervals that the same times give, block by block. */
  static Latency of(Times times, LatencyBlocks blocks) {
    Map<String, PercentileBounds> known = new LinkedHashMap<>();
    BOUNDED.forEach(
        name -> blocks.bounds(times, rank(name)).ifPresent(bounds -> known.put(name, bounds)));
    return of(times, known);
  }

  /** A time that only some traffic has, or null where there is none. */
  static @Nullable Latency ifAny(Tally tally, Timing timing) {
    return tally.has(timing) ? of(tally.times(timing)) : null;
  }

  /** The percentiles that too few times lie beyond. */
  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  public List<String> tooFewSamples() {
    return PERCENTILES.stream()
        .filter(name -> count > 0 && !PercentileBounds.enough(count, rank(name)))
        .toList();
  }

  private static double rank(String percentile) {
    return requireNonNull(RANKS.get(percentile));
  }

  private static Latency of(Times times, Map<String, PercentileBounds> ci95) {
    return new Latency(
        times.getTotalCount(),
        times.getMinValue(),
        times.getValueAtPercentile(50),
        times.getValueAtPercentile(75),
        times.getValueAtPercentile(90),
        times.getValueAtPercentile(95),
        times.getValueAtPercentile(99),
        times.getValueAtPercentile(99.9),
        times.getValueAtPercentile(99.99),
        times.getMaxValue(),
        Math.round(times.getMean() * 10) / 10.0,
        ci95);
  }
}
