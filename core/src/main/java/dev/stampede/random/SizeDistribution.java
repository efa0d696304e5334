package dev.stampede.random;

import dev.stampede.document.BindContext;
import dev.stampede.units.Size;
import java.util.random.RandomGenerator;

/** A random size, such as {@code 1KB} or {@code exp(13KB)}. */
public record SizeDistribution(Distribution bytes) {
  public static SizeDistribution parse(String text) {
    return parse(text, BindContext.NONE);
  }

  public static SizeDistribution parse(String text, BindContext files) {
    return new SizeDistribution(
        Distribution.parse(text, size -> (double) Size.parse(size).bytes(), files));
  }

  /** A sample, rounded up to a whole byte, from 0 to the largest int. */
  public int sample(RandomGenerator random) {
    return Math.max(0, (int) Math.ceil(bytes.sample(random)));
  }

  @Override
  public String toString() {
    return bytes.format(size -> new Size(Math.round(size)).toString());
  }
}
