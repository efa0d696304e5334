package dev.stampede.random;

import java.util.random.RandomGenerator;

/**
 * Draws ranks from 1 to n in proportion to rank^-exponent, exactly and with no table, by Hörmann
 * and Derflinger's rejection-inversion.
 */
public final class ZipfRanks {
  private final long ranks;
  private final double exponent;
  private final double lowestArea;
  private final double highestArea;

  public ZipfRanks(long ranks, double exponent) {
    this.ranks = ranks;
    this.exponent = exponent;
    lowestArea = area(1.5) - 1;
    highestArea = area((double) ranks + 0.5);
  }

  public long sample(RandomGenerator random) {
    while (true) {
      double area = lowestArea + random.nextDouble() * (highestArea - lowestArea);
      long rank = Math.max(1, Math.min(ranks, Math.round(inverseArea(area))));
      if (area >= area((double) rank + 0.5) - Math.pow((double) rank, -exponent)) {
        return rank;
      }
    }
  }

  /** The area under x^-exponent from 1 to x. */
  private double area(double x) {
    double power = 1 - exponent;
    return power == 0 ? Math.log(x) : Math.expm1(power * Math.log(x)) / power;
  }

  private double inverseArea(double area) {
    double power = 1 - exponent;
    return Math.exp(power == 0 ? area : Math.log1p(Math.max(-1, power * area)) / power);
  }
}
