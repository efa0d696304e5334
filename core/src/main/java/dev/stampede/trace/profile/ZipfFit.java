package dev.stampede.trace.profile;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * The Zipf catalogue that most likely gave a trace's requests.
 *
 * <p>A line through log count and log rank is biased, because chance orders the ranks and most of
 * the tail is never seen. This fits how many objects had 1, 2, 3 or more requests, which allows for
 * both, and which a sample of the objects also shows.
 *
 * @param objects those of the catalogue, requested or not
 * @param oneHit the share of requests for objects outside it, which are never requested again
 */
record ZipfFit(double exponent, long objects, double oneHit) {
  /** With fewer objects that were requested again, a fit would be a guess. */
  static final int FEWEST_REPEATED = 20;

  private static final double STEEPEST = 5;
  private static final double MOST_OBJECTS = 1e9;
  private static final int MOST_STEPS = 400;

  /** The log-likelihood that one-hit requests must add, so that chance does not bring them in. */
  private static final double EVIDENCE = 5;

  /**
   * @param counts the requests of each sampled object, ascending
   * @param weight how many objects each stands for
   * @param requests those of all objects
   * @param withOneHit whether the model may have requests outside the catalogue
   */
  static Optional<ZipfFit> of(long[] counts, long weight, long requests, boolean withOneHit) {
    if (counts.length < FEWEST_REPEATED || counts[counts.length - FEWEST_REPEATED] < 2) {
      return Optional.empty();
    }
    CountLikelihood likelihood = new CountLikelihood(counts, weight, requests);
    // Of catalogues that explain the trace equally well, the last term prefers the smallest.
    ToDoubleFunction<double[]> cost = point -> -likelihood.of(at(point)) + Math.abs(point[1]) / 4;
    double seen = Math.log((double) counts.length * (double) weight);
    double[] plain = minimum(cost, start(cost, seen, 0), 2);
    if (!withOneHit) {
      return Optional.of(at(plain));
    }
    double once = Arrays.stream(counts).filter(count -> count == 1).count() * (double) weight;
    double[] best = plain;
    double least = cost.applyAsDouble(plain) - EVIDENCE;
    for (double part : new double[] {0.3, 0.95}) {
      double rest = Math.log(Math.max(1, Math.exp(seen) - part * once));
      double[] mixed = minimum(cost, start(cost, rest, part * once / (double) requests), 3);
      if (cost.applyAsDouble(mixed) < least) {
        best = mixed;
        least = cost.applyAsDouble(mixed);
      }
    }
    return Optional.of(at(best));
  }

  /** A point is the exponent, the logarithm of the objects, and perhaps the one-hit share. */
  private static ZipfFit at(double[] point) {
    return new ZipfFit(
        Math.min(STEEPEST, Math.abs(point[0])),
        Math.round(Math.min(MOST_OBJECTS, Math.exp(Math.abs(point[1])))),
        point.length < 3 ? 0 : Math.min(0.999, Math.abs(point[2])));
  }

  private static double[] start(ToDoubleFunction<double[]> cost, double seen, double oneHit) {
    double[] best = {0, seen, oneHit};
    double least = Double.POSITIVE_INFINITY;
    for (int tenths = 0; tenths <= 24; tenths += 2) {
      for (double unseen : new double[] {0, 0.3, 1, 2, 4}) {
        double[] point = {tenths / 10.0, seen + unseen, oneHit};
        double value = cost.applyAsDouble(point);
        if (value < least) {
          best = point;
          least = value;
        }
      }
    }
    return best;
  }

  private static double[] minimum(ToDoubleFunction<double[]> cost, double[] start, int dimensions) {
    double[] steps = Arrays.copyOf(new double[] {0.1, 0.3, 0.02}, dimensions);
    return new SimplexOptimizer(
            (step, before, now) ->
                step >= MOST_STEPS || Math.abs(before.getValue() - now.getValue()) < 1e-3)
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(cost::applyAsDouble),
            GoalType.MINIMIZE,
            new InitialGuess(Arrays.copyOf(start, dimensions)),
            new NelderMeadSimplex(steps))
        .getPoint();
  }
}
