package dev.stampede.stats;

import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * A figure's mean over repeated runs, with Student's 95% confidence interval. One run gives no
 * interval.
 *
 * @param values the figure in each run
 */
public record Estimate(
    double mean, @Nullable Double low, @Nullable Double high, List<Double> values) {
  public static final double CONFIDENCE = 0.95;

  public Estimate {
    values = List.copyOf(values);
    if (values.isEmpty()) {
      throw new IllegalArgumentException("An estimate needs a value.");
    }
  }

  /** From at least one value. */
  public static Estimate of(List<Double> values) {
    SummaryStatistics sample = sample(values);
    if (values.size() < 2) {
      return new Estimate(values.get(0), null, null, values);
    }
    double half =
        critical(values.size() - 1, CONFIDENCE) * Math.sqrt(sample.getVariance() / values.size());
    return new Estimate(sample.getMean(), sample.getMean() - half, sample.getMean() + half, values);
  }

  /** Student's two-sided critical value. */
  static double critical(double freedom, double confidence) {
    return new TDistribution(null, freedom).inverseCumulativeProbability((1 + confidence) / 2);
  }

  private static SummaryStatistics sample(List<Double> values) {
    SummaryStatistics sample = new SummaryStatistics();
    values.forEach(sample::addValue);
    return sample;
  }
}
