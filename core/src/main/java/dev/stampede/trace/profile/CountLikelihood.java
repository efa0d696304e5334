package dev.stampede.trace.profile;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/**
 * How well a Zipf catalogue explains the numbers of objects in each bin of request counts. An
 * object's count is a Poisson variable, whose mean follows from its rank.
 */
final class CountLikelihood {
  /** The step of the logarithms of means, and of ranks. */
  private static final double STEP = 0.02;

  private static final double LEAST_LOG_MEAN = -6;
  private static final int EXACT_RANKS = 30;

  /** Keeps one object that no catalogue explains from deciding the fit. */
  private static final double LEAST_EXPECTED = 1e-3;

  private final long weight;
  private final long requests;
  private final long[] binStarts;
  private final long[] observed;

  // For each mean, the first bin that an object may fall in, and its chances from that bin on.
  private final int[] firstBins;
  private final double[][] chances;

  /** The arguments are those of {@link ZipfFit#of}. */
  CountLikelihood(long[] counts, long weight, long requests) {
    this.weight = weight;
    this.requests = requests;
    double top = Math.min(1e18, 2.0 * (double) counts[counts.length - 1] + 10);
    this.binStarts =
        LongStream.iterate(1, start -> (double) start < top, start -> start + 1 + start / 10)
            .toArray();
    this.observed = new long[binStarts.length];
    for (long count : counts) {
      observed[binOf(count)]++;
    }
    this.firstBins = new int[(int) ((Math.log(2 * top) - LEAST_LOG_MEAN) / STEP) + 2];
    this.chances = new double[firstBins.length][];
    for (int i = 0; i < chances.length; i++) {
      tabulate(i, Math.exp(LEAST_LOG_MEAN + i * STEP));
    }
  }

  /** The log-likelihood, but for a constant. */
  double of(ZipfFit catalogue) {
    double[] expected = expected(catalogue);
    double sum = 0;
    for (int bin = 0; bin < expected.length; bin++) {
      double sampled = expected[bin] / (double) weight + LEAST_EXPECTED;
      sum += (double) observed[bin] * Math.log(sampled) - sampled;
    }
    return sum;
  }

  private double[] expected(ZipfFit catalogue) {
    double[] bins = new double[binStarts.length];
    double[] objects = new double[chances.length];
    bins[0] = catalogue.oneHit() * (double) requests;
    double logFirst = Math.log(((double) requests - bins[0]) / harmonic(catalogue));
    double end = (double) catalogue.objects() + 0.5;
    double growth = Math.exp(STEP);
    double from = 0.5;
    while (from < end) {
      double to = Math.min(end, from * growth);
      double logMean = logFirst - catalogue.exponent() * Math.log((from + to) / 2);
      if (logMean < LEAST_LOG_MEAN) {
        double mean = Math.exp(logMean);
        bins[0] += (to - from) * mean * (1 - mean);
        bins[1] += (to - from) * mean * mean / 2;
      } else {
        double place = Math.min(objects.length - 2, (logMean - LEAST_LOG_MEAN) / STEP);
        int below = (int) place;
        objects[below] += (to - from) * (below + 1 - place);
        objects[below + 1] += (to - from) * (place - below);
      }
      from = to;
    }
    for (int i = 0; i < objects.length; i++) {
      for (int j = 0; objects[i] > 0 && j < chances[i].length; j++) {
        bins[firstBins[i] + j] += objects[i] * chances[i][j];
      }
    }
    return bins;
  }

  /** The sum of rank^-exponent: the first terms, and an integral for the rest. */
  private static double harmonic(ZipfFit catalogue) {
    long exact = Math.min(EXACT_RANKS, catalogue.objects());
    double sum = 0;
    for (int rank = 1; rank <= exact; rank++) {
      sum += Math.pow(rank, -catalogue.exponent());
    }
    double from = (double) exact + 0.5;
    double span = Math.log(((double) catalogue.objects() + 0.5) / from);
    double power = 1 - catalogue.exponent();
    return sum + (power == 0 ? span : Math.pow(from, power) * Math.expm1(power * span) / power);
  }

  private void tabulate(int row, double mean) {
    double reach = 6 * Math.sqrt(mean) + 4;
    int first = binOf((long) Math.max(1, mean - reach));
    double[] values = new double[binOf((long) (mean + reach)) - first + 1];
    double before = below(binStarts[first], mean);
    for (int i = 0; i < values.length; i++) {
      int next = first + i + 1;
      double upTo = next == binStarts.length ? 1 : below(binStarts[next], mean);
      values[i] = upTo - before;
      before = upTo;
    }
    firstBins[row] = first;
    chances[row] = values;
  }

  /** The chance of fewer requests than this. */
  private static double below(long count, double mean) {
    return mean < 1000
        ? Gamma.regularizedGammaQ((double) count, mean)
        : Erf.erfc((mean + 0.5 - (double) count) / Math.sqrt(2 * mean)) / 2;
  }

  private int binOf(long count) {
    int found = Arrays.binarySearch(binStarts, count);
    return found >= 0 ? found : -found - 2;
  }
}
