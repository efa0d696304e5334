package dev.stampede.keyvalue.items;

import dev.stampede.document.Written;
import dev.stampede.input.InputException;
import dev.stampede.units.Quantity;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * How many keys a get asks for: {@code 10}, {@code 1..20}, {@code exp(8)}, or a blend such as
 * {@code 90% 1 + 10% 10..100}.
 *
 * @param most the widest get
 * @param mean what the mix takes a get to count for
 */
@Written(
    name = "multi_get_width",
    pattern = ".+",
    expected = "a number of keys, such as 10, 1..20 or exp(8)",
    numeric = true,
    most = MultiGetWidth.WIDEST)
public record MultiGetWidth(String text, Lengths widths, int most, double mean) {
  public static final int WIDEST = 10_000;

  /** Where open-ended distributions are cut off. */
  private static final int WIDEST_DRAW = 1_000;

  private static final int DRAWS_FOR_MEAN = 200_000;

  public static MultiGetWidth parse(String text) {
    if (!text.contains("..") && !text.contains("(") && !text.contains("%")) {
      long keys = Quantity.parseWhole(text);
      InputException.checkRange("multi_get", keys, 1, WIDEST);
      return new MultiGetWidth(
          Long.toString(keys), Lengths.fixed((int) keys), (int) keys, (double) keys);
    }
    Lengths widths = Lengths.parse(text);
    InputException.check(
        widths.fitsWithin(1, WIDEST), "multi_get", "a get must have from 1 to 10,000 keys.");
    RandomGenerator random = new SplittableRandom(1);
    double mean =
        IntStream.range(0, DRAWS_FOR_MEAN)
            .map(unused -> widths.sample(random, 1, WIDEST_DRAW))
            .average()
            .orElseThrow();
    return new MultiGetWidth(text.strip(), widths, widths.longest(WIDEST_DRAW), mean);
  }

  /** The width of the next get. One that is always the same takes no random number. */
  public int sample(RandomGenerator random) {
    return widths.sample(random, 1, WIDEST_DRAW);
  }

  @Override
  public String toString() {
    return text;
  }
}
