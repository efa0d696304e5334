package dev.stampede.random;

import dev.stampede.document.BindContext;
import dev.stampede.input.InputException;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * A random quantity: seconds, bytes or a plain number. Sampling allocates nothing and, but for a
 * {@link Sequence}, keeps no state.
 */
public sealed interface Distribution
    permits Distribution.Constant,
        Distribution.Uniform,
        Distribution.Exponential,
        Distribution.Normal,
        Distribution.LogNormal,
        Distribution.Zipf,
        Sequence,
        Table {
  double sample(RandomGenerator random);

  double mean();

  /** Writes it as {@link #parse} reads it, with each argument written by the given function. */
  String format(DoubleFunction<String> unit);

  /**
   * Reads {@code name(a,b)}, {@code name:a,b} or a bare constant, with each argument read by the
   * given function.
   */
  static Distribution parse(String text, ToDoubleFunction<String> unit) {
    return parse(text, unit, BindContext.NONE);
  }

  /** Also reads {@code table(FILE)}, where the context allows files. */
  static Distribution parse(String text, ToDoubleFunction<String> unit, BindContext files) {
    return DistributionSyntax.parse(text, unit, files);
  }

  /** Always the same value. */
  record Constant(double value) implements Distribution {
    @Override
    public double sample(RandomGenerator random) {
      return value;
    }

    @Override
    public double mean() {
      return value;
    }

    @Override
    public String format(DoubleFunction<String> unit) {
      return unit.apply(value);
    }
  }

  /** Any value from low up to, but not including, high. */
  record Uniform(double low, double high) implements Distribution {
    public Uniform {
      if (low > high) {
        throw new InputException("unif needs its lower end first.");
      }
    }

    @Override
    public double sample(RandomGenerator random) {
      return low + (high - low) * random.nextDouble();
    }

    @Override
    public double mean() {
      return (low + high) / 2;
    }

    @Override
    public String format(DoubleFunction<String> unit) {
      return "unif(" + unit.apply(low) + "," + unit.apply(high) + ")";
    }
  }

  /** The gaps of a Poisson process. */
  record Exponential(double mean) implements Distribution {
    @Override
    public double sample(RandomGenerator random) {
      return -mean * Math.log(1 - random.nextDouble());
    }

    @Override
    public String format(DoubleFunction<String> unit) {
      return "exp(" + unit.apply(mean) + ")";
    }
  }

  /** A bell curve. Samples can be negative. */
  record Normal(double mean, double deviation) implements Distribution {
    @Override
    public double sample(RandomGenerator random) {
      return mean + deviation * random.nextGaussian();
    }

    @Override
    public String format(DoubleFunction<String> unit) {
      return "norm(" + unit.apply(mean) + "," + unit.apply(deviation) + ")";
    }
  }

  /** The mean and deviation are those of the values, not of their logarithms. */
  record LogNormal(double mean, double deviation) implements Distribution {
    public LogNormal {
      if (mean <= 0) {
        throw new InputException("logn needs a mean above zero.");
      }
    }

    @Override
    public double sample(RandomGenerator random) {
      double variance = Math.log1p(deviation * deviation / (mean * mean));
      return mean * Math.exp(Math.sqrt(variance) * random.nextGaussian() - variance / 2);
    }

    @Override
    public String format(DoubleFunction<String> unit) {
      return "logn(" + unit.apply(mean) + "," + unit.apply(deviation) + ")";
    }
  }

  /** Polygraph's Zipf: k from 1 to n with probability ln(1 + 1/k) / ln(n + 1). */
  record Zipf(double n) implements Distribution {
    public Zipf {
      if (n < 1) {
        throw new InputException("zipf needs a largest value of 1 or more.");
      }
    }

    @Override
    public double sample(RandomGenerator random) {
      return Math.floor(Math.pow(n + 1, random.nextDouble()));
    }

    @Override
    public double mean() {
      // The sum telescopes to n - ln(n!) / ln(n + 1); Stirling's series gives the factorial.
      double logFactorial = n * Math.log(n) - n + Math.log(2 * Math.PI * n) / 2 + 1 / (12 * n);
      return n - logFactorial / Math.log1p(n);
    }

    @Override
    public String format(DoubleFunction<String> unit) {
      return "zipf(" + unit.apply(n) + ")";
    }
  }
}
