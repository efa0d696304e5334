package dev.stampede.memcached.memaslap;

import dev.stampede.stats.Times;

/** The figures that memaslap gives for a set of times, in microseconds. */
public final class MemaslapLatencies {
  /** Bucket i counts the times above 2^(i-1), up to and including 2^i. */
  public final long[] log2Buckets = new long[Long.SIZE];

  public final long events;
  public final long min;
  public final long max;
  public final long average;
  public final double deviation;
  public final double geometricMean;

  public MemaslapLatencies(Times times) {
    events = times.getTotalCount();
    double sumOfLogs = 0;
    for (Times.Cursor step = times.cursor(); step.next(); ) {
      long micros = Math.max(1, step.middle());
      sumOfLogs += Math.log((double) micros) * (double) step.count();
      log2Buckets[Long.SIZE - Long.numberOfLeadingZeros(micros - 1)] += step.count();
    }
    min = events == 0 ? 0 : times.getMinValue();
    max = times.getMaxValue();
    average = (long) times.getMean();
    deviation = events < 2 ? 0 : times.getStdDeviation() * Math.sqrt(events / (events - 1.0));
    geometricMean = events == 0 ? 0 : Math.exp(sumOfLogs / (double) events);
  }
}
