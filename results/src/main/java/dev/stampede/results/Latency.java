package dev.stampede.results;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.HdrHistogram.Histogram;

/**
 * A histogram's headline figures in microseconds. With a count of 0 they are all 0 and mean
 * nothing.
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
    double mean) {
  public static Latency of(Histogram times) {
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
        Math.round(times.getMean() * 10) / 10.0);
  }
}
