package dev.stampede.api;

import dev.stampede.stats.Estimate;
import java.util.List;
import java.util.OptionalDouble;

/** One measure over the repeats of a run. Times are in microseconds. */
public final class MeasureEstimate {
  private final Estimate estimate;

  MeasureEstimate(Estimate estimate) {
    this.estimate = estimate;
  }

  /** The mean over the repeats. */
  public double mean() {
    return estimate.mean();
  }

  /** The low end of the mean's 95% confidence interval. It is empty for a single run. */
  public OptionalDouble low() {
    return Optionals.of(estimate.low());
  }

  /** The high end of that interval. It is empty for a single run. */
  public OptionalDouble high() {
    return Optionals.of(estimate.high());
  }

  /** The value of each repeat. */
  public List<Double> values() {
    return List.copyOf(estimate.values());
  }

  @Override
  public String toString() {
    return mean() + " over " + values();
  }
}
