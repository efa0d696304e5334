package dev.stampede.keyvalue.items;

import java.util.random.RandomGenerator;

/**
 * The sizes of Facebook's ETC pool, as fitted by Atikoglu and others in "Workload Analysis of a
 * Large-Scale Key-Value Store" (SIGMETRICS 2012), with the parameters that mutilate uses.
 */
public final class Etc {
  /** The shares of the value lengths from 0 to 14, which no curve fits. */
  private static final double[] SHORT_VALUES = {
    0.00536, 0.00047, 0.17820, 0.09239, 0.00018, 0.02740, 0.00065, 0.00606, 0.00023, 0.00837,
    0.00837, 0.08989, 0.00092, 0.00326, 0.01980
  };

  private Etc() {}

  /** A key length, from a generalised extreme value distribution. */
  static double keyLength(RandomGenerator random) {
    return Math.rint(30.7984 + tail(-Math.log(1 - random.nextDouble()), 8.20449, 0.078688));
  }

  /** A value length, from a table and a generalised Pareto distribution. */
  static double valueLength(RandomGenerator random) {
    double share = random.nextDouble();
    for (int length = 0; length < SHORT_VALUES.length; length++) {
      share -= SHORT_VALUES[length];
      if (share < 0) {
        return length;
      }
    }
    return SHORT_VALUES.length + tail(1 - random.nextDouble(), 214.476, 0.348238);
  }

  private static double tail(double base, double scale, double shape) {
    return scale * (Math.pow(base, -shape) - 1) / shape;
  }
}
