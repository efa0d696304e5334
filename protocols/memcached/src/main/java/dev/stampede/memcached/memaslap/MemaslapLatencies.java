package dev.stampede.memcached.memaslap;

import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;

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

  public MemaslapLatencies(Histogram times) {
    events = times.getTotalCount();
    double sumOfLogs = 0;
    for (HistogramIterationValue step : times.recordedValues()) {
      long micros = Math.max(1, times.medianEquivalentValue(step.getValueIteratedTo()));
      sumOfLogs += Math.log((double) micros) * (double) step.getCountAtValueIteratedTo();
      log2Buckets[Long.SIZE - Long.numberOfLeadingZeros(micros - 1)] +=
          step.getCountAtValueIteratedTo();
    }
    min = events == 0 ? 0 : times.getMinValue();
    max = times.getMaxValue();
    average = (long) times.getMean();
    deviation = events < 2 ? 0 : times.getStdDeviation() * Math.sqrt(events / (events - 1.0));
    geometricMean = events == 0 ? 0 : Math.exp(sumOfLogs / (double) events);
  }
}
