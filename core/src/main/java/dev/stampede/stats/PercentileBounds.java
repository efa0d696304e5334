package dev.stampede.stats;

/** The 95% confidence interval of a percentile, in microseconds. */
public record PercentileBounds(long low, long high) {
  /** A percentile with fewer times than this beyond it says little. */
  private static final int FEWEST_BEYOND = 10;

  /** Whether so many times are enough to take a percentile from. */
  public static boolean enough(long count, double percentile) {
    return count * Math.min(percentile, 100 - percentile) / 100 > FEWEST_BEYOND - 1e-6;
  }

  /** How far the farther end lies from a value, as a share of that value. */
  public double marginAround(long value) {
    return Math.max(high - value, value - low) / (double) Math.max(1, value);
  }
}
