package dev.stampede.stats;

import java.util.List;
import java.util.OptionalDouble;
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
  }

  /** From at least one value. */
  public static Estimate of(List<Double> values) {
    SummaryStatistics sample = sample(values);
    if (values.size() < 2) {
      return new Estimate(values.get(0), null, null, values);
    }
    double half =
        critical(CONFIDENCE, values.size() - 1) * Math.sqrt(sample.getVariance() / values.size());
    return new Estimate(sample.getMean(), sample.getMean() - half, sample.getMean() + half, values);
  }

  /**
   * How far the difference between this mean and another may lie from the true one, at a confidence
   * from 0 to 1. It is Welch's interval, which lets the two spreads differ. Nothing when either
   * side has only one value.
   */
  public OptionalDouble noiseAgainst(Estimate other, double confidence) {
    if (values.size() < 2 || other.values.size() < 2) {
      return OptionalDouble.empty();
    }
    double mine = sample(values).getVariance() / values.size();
    double theirs = sample(other.values).getVariance() / other.values.size();
    if (mine + theirs == 0) {
      return OptionalDouble.of(0);
    }
    double share = mine / (mine + theirs);
    double freedom =
        1
            / (share * share / (values.size() - 1)
                + (1 - share) * (1 - share) / (other.values.size() - 1));
    return OptionalDouble.of(critical(confidence, freedom) * Math.sqrt(mine + theirs));
  }

  private static double critical(double confidence, double freedom) {
    return new TDistribution(freedom).inverseCumulativeProbability((1 + confidence) / 2);
  }

  private static SummaryStatistics sample(List<Double> values) {
    SummaryStatistics sample = new SummaryStatistics();
    values.forEach(sample::addValue);
    return sample;
  }
}
