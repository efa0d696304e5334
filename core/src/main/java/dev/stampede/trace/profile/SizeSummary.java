package dev.stampede.trace.profile;

import java.util.Arrays;

/** The sizes of a trace's objects, each counted once. */
record SizeSummary(double total, double mean, double deviation, long median, long p99) {
  /** Of at least one size, in ascending order, each standing for {@code weight} objects. */
  static SizeSummary of(long[] sizes, long weight) {
    double sum = Arrays.stream(sizes).asDoubleStream().sum();
    double mean = sum / sizes.length;
    double squares = Arrays.stream(sizes).asDoubleStream().map(x -> (x - mean) * (x - mean)).sum();
    return new SizeSummary(
        sum * (double) weight,
        mean,
        Math.sqrt(squares / sizes.length),
        sizes[(sizes.length - 1) / 2],
        sizes[(int) Math.ceil(0.99 * sizes.length) - 1]);
  }
}
