package dev.stampede.random;

import dev.stampede.document.BindContext;
import dev.stampede.units.Quantity;
import java.util.random.RandomGenerator;

/** A random count, such as {@code 100} or {@code zipf(64)}. */
public record CountDistribution(Distribution number) {
  public static CountDistribution parse(String text) {
    return parse(text, BindContext.NONE);
  }

  public static CountDistribution parse(String text, BindContext files) {
    return new CountDistribution(Distribution.parse(text, Quantity::parseNumber, files));
  }

  /** A sample, rounded down and never negative. */
  public long sample(RandomGenerator random) {
    return Math.max(0, (long) number.sample(random));
  }

  @Override
  public String toString() {
    return number.format(Quantity::format);
  }
}
