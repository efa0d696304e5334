package dev.stampede.results.report;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a run's charts plot, as columns of equal length by name. A column with nothing to show is
 * left out.
 *
 * @param seconds the length of the run so far
 * @param step the seconds that each point covers
 * @param overTime {@code time} is the middle of each point's stretch; null is no data there
 * @param byPercentile {@code nines} is 1 for the 90th percentile, 2 for the 99th, and so on
 */
public record Charts(
    double seconds,
    int step,
    List<PhaseSpan> phases,
    Map<String, List<@Nullable Number>> overTime,
    Map<String, List<Number>> byPercentile) {

  /** A phase that has begun, in seconds from the run's start. */
  public record PhaseSpan(String name, boolean measured, double start, double end) {}
}
