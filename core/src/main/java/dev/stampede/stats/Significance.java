package dev.stampede.stats;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TTest;

/** Tells a change between two sets of runs from their noise. */
public final class Significance {
  /** How often noise alone may be taken for a change. */
  public static final double LEVEL = 0.05;

  private Significance() {}

  /**
   * The chance that noise alone puts the means this far apart, by Student's test. Nothing unless
   * each side has two values.
   */
  public static OptionalDouble ofDifference(List<Double> before, List<Double> after) {
    return test(before, after, value -> value);
  }

  /** The same on logarithms, for times and rates, whose noise grows with their size. */
  public static OptionalDouble ofRatio(List<Double> before, List<Double> after) {
    boolean positive = Stream.concat(before.stream(), after.stream()).allMatch(value -> value > 0);
    return positive ? test(before, after, Math::log) : ofDifference(before, after);
  }

  /**
   * Raises chances for the number of tests made together, after Benjamini and Hochberg. Without
   * this, one of twenty unchanged figures would be flagged in every comparison.
   */
  public static double[] adjusted(double[] chances) {
    List<Integer> rising =
        IntStream.range(0, chances.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> chances[i]))
            .toList();
    double[] adjusted = new double[chances.length];
    double least = 1;
    for (int rank = chances.length; rank > 0; rank--) {
      int index = rising.get(rank - 1);
      least = Math.min(least, chances[index] * chances.length / rank);
      adjusted[index] = least;
    }
    return adjusted;
  }

  private static OptionalDouble test(
      List<Double> before, List<Double> after, ToDoubleFunction<Double> scale) {
    if (before.size() < 2 || after.size() < 2) {
      return OptionalDouble.empty();
    }
    double[] first = before.stream().mapToDouble(scale).toArray();
    double[] second = after.stream().mapToDouble(scale).toArray();
    if (StatUtils.variance(first) + StatUtils.variance(second) == 0) {
      return OptionalDouble.of(first[0] == second[0] ? 1 : 0);
    }
    return OptionalDouble.of(new TTest().homoscedasticTTest(first, second));
  }
}
