package dev.stampede.random;

import static java.util.stream.Collectors.joining;

import dev.stampede.input.InputException;
import dev.stampede.units.Quantity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * A histogram given bin by bin, written as in {@code bins(1KB=3, 2KB..8KB=1)}. Make one with {@link
 * #of}.
 *
 * @param upTo the running total of the weights
 */
public record Table(List<Bin> bins, List<Double> upTo) implements Distribution {
  /** The most bins in a table. */
  public static final int MOST_BINS = 10_000;

  /** Values from low up to high, evenly, or one value when the two are equal. */
  public record Bin(double low, double high, double weight) {
    public Bin {
      if (low > high || weight < 0) {
        throw new InputException("a bin needs its lower end first, and a weight of 0 or more.");
      }
    }
  }

  public static Table of(List<Bin> unsorted) {
    List<Bin> bins =
        unsorted.stream()
            .sorted(Comparator.comparingDouble(Bin::low).thenComparingDouble(Bin::high))
            .toList();
    if (bins.size() > MOST_BINS) {
      throw new InputException("a table is limited to 10,000 bins.");
    }
    List<Double> upTo = new ArrayList<>();
    double sum = 0;
    for (int i = 0; i < bins.size(); i++) {
      Bin bin = bins.get(i);
      if (i > 0 && (bin.low < bins.get(i - 1).high || bin.high == bins.get(i - 1).low)) {
        throw new InputException("the bins overlap at " + Quantity.format(bin.low) + ".");
      }
      sum += bin.weight;
      upTo.add(sum);
    }
    if (sum == 0) {
      throw new InputException("a table needs a bin with a weight above 0.");
    }
    return new Table(bins, List.copyOf(upTo));
  }

  /** Reads what stands between the brackets of {@code bins(...)}. */
  static Table parse(String text, ToDoubleFunction<String> unit) {
    List<Bin> bins = new ArrayList<>();
    for (String bin : text.split(",", -1)) {
      String[] sides = bin.split("=", -1);
      String[] ends = sides[0].split("\\.\\.", -1);
      if (sides.length != 2 || ends.length > 2) {
        throw new InputException(
            "\"" + bin.strip() + "\" is not a bin. Write VALUE=WEIGHT or LOW..HIGH=WEIGHT.");
      }
      bins.add(
          new Bin(
              unit.applyAsDouble(ends[0].strip()),
              unit.applyAsDouble(ends[ends.length - 1].strip()),
              Quantity.parseNumber(sides[1])));
    }
    return of(bins);
  }

  @Override
  public double sample(RandomGenerator random) {
    double place = random.nextDouble() * upTo.get(upTo.size() - 1);
    int low = 0;
    for (int high = upTo.size() - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (upTo.get(middle) > place) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    Bin bin = bins.get(low);
    return bin.low + (bin.high - bin.low) * random.nextDouble();
  }

  @Override
  public double mean() {
    return bins.stream().mapToDouble(bin -> bin.weight * (bin.low + bin.high) / 2).sum()
        / upTo.get(upTo.size() - 1);
  }

  @Override
  public String format(DoubleFunction<String> unit) {
    return bins.stream()
        .map(
            bin ->
                unit.apply(bin.low)
                    + (bin.high > bin.low ? ".." + unit.apply(bin.high) : "")
                    + "="
                    + Quantity.format(bin.weight))
        .collect(joining(",", "bins(", ")"));
  }
}
