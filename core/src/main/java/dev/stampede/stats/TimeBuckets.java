package dev.stampede.stats;

/**
 * HdrHistogram's buckets for three significant digits: one for each value below 2,048, and then
 * 1,024 for each doubling.
 */
final class TimeBuckets {
  private static final int HALF_BITS = 10;
  private static final int HALF = 1 << HALF_BITS;

  private TimeBuckets() {}

  static int of(long value) {
    int shift = Long.SIZE - 1 - HALF_BITS - Long.numberOfLeadingZeros(value | (2 * HALF - 1));
    return (shift << HALF_BITS) + (int) (value >>> shift);
  }

  static long lowest(int bucket) {
    int shift = shift(bucket);
    return (long) (bucket - (shift << HALF_BITS)) << shift;
  }

  static long middle(int bucket) {
    return lowest(bucket) + ((1L << shift(bucket)) >> 1);
  }

  static long highest(int bucket) {
    return lowest(bucket) + (1L << shift(bucket)) - 1;
  }

  private static int shift(int bucket) {
    return Math.max(0, (bucket >> HALF_BITS) - 1);
  }
}
