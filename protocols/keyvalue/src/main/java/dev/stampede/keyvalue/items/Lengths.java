package dev.stampede.keyvalue.items;

import dev.stampede.document.Written;
import dev.stampede.input.InputException;
import dev.stampede.random.Distribution;
import dev.stampede.random.SizeDistribution;
import dev.stampede.units.Ratio;
import dev.stampede.units.Size;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The lengths of keys or of values: {@code 64}, {@code 16..100}, {@code exp(2KB)}, {@code
 * etc_values}, or a blend such as {@code 80% 1..1000 + 20% 4KB}.
 */
@Written(
    name = "lengths",
    pattern = ".+",
    expected = "sizes, such as 64, 16..100 or exp(2KB)",
    numeric = true)
public record Lengths(List<Part> parts) {
  /** Where open-ended distributions are cut off: what a default memcached can still store. */
  public static final int LONGEST_DRAW = 1_000_000;

  public static final int MOST_PARTS = 1000;

  private static final Pattern SHARED = Pattern.compile("([\\d.]+\\s*%)\\s*(.+)");

  /** A share of the objects, and their lengths. */
  public record Part(Ratio share, Source source) {}

  /** Where the lengths of one part come from. */
  public sealed interface Source {
    double sample(RandomGenerator random);
  }

  /** Every length from one to another, both included, equally often. */
  public record Range(int shortest, int longest) implements Source {
    public Range {
      if (shortest > longest) {
        throw new InputException("a range needs its lower end first.");
      }
    }

    @Override
    public double sample(RandomGenerator random) {
      return shortest == longest ? shortest : random.nextInt(shortest, longest + 1);
    }

    @Override
    public String toString() {
      return new Size(shortest) + (shortest == longest ? "" : ".." + new Size(longest));
    }
  }

  /** Any of the general distributions. */
  public record Drawn(SizeDistribution sizes) implements Source {
    @Override
    public double sample(RandomGenerator random) {
      return sizes.sample(random);
    }

    @Override
    public String toString() {
      return sizes.toString();
    }
  }

  /** The published fits of {@link Etc}. */
  public enum Fitted implements Source {
    ETC_KEYS,
    ETC_VALUES;

    @Override
    public double sample(RandomGenerator random) {
      return this == ETC_KEYS ? Etc.keyLength(random) : Etc.valueLength(random);
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Lengths {
    parts = List.copyOf(parts);
    if (parts.size() > MOST_PARTS) {
      throw new InputException("a blend of sizes has a limit of " + MOST_PARTS + " parts.");
    }
    if (Math.abs(parts.stream().mapToDouble(part -> part.share.value()).sum() - 1) > 0.001) {
      throw new InputException("the shares of the sizes must add up to 100%.");
    }
  }

  public static Lengths of(Source source) {
    return new Lengths(List.of(new Part(new Ratio(1), source)));
  }

  public static Lengths fixed(int length) {
    return of(new Range(length, length));
  }

  public static Lengths parse(String text) {
    return new Lengths(Stream.of(text.split("\\+", -1)).map(Lengths::parsePart).toList());
  }

  private static Part parsePart(String text) {
    Matcher shared = SHARED.matcher(text.strip());
    return shared.matches()
        ? new Part(Ratio.parse(shared.group(1)), parseSource(shared.group(2)))
        : new Part(new Ratio(1), parseSource(text.strip()));
  }

  private static Source parseSource(String text) {
    for (Fitted fitted : Fitted.values()) {
      if (fitted.name().equalsIgnoreCase(text)) {
        return fitted;
      }
    }
    String[] ends = text.split("\\.\\.", 2);
    if (ends.length == 2) {
      return new Range(length(Size.parse(ends[0]).bytes()), length(Size.parse(ends[1]).bytes()));
    }
    SizeDistribution sizes = SizeDistribution.parse(text);
    return sizes.bytes() instanceof Distribution.Constant constant
        ? new Range(length((long) constant.value()), length((long) constant.value()))
        : new Drawn(sizes);
  }

  private static int length(long bytes) {
    if (bytes > Item.MAX_VALUE_LENGTH) {
      throw new InputException("sizes must be below the limit of 16MB.");
    }
    return (int) bytes;
  }

  /** Whether all fixed lengths and ranges lie within bounds. Random draws are clamped instead. */
  public boolean fitsWithin(int shortest, int longest) {
    return parts.stream()
        .allMatch(
            part ->
                !(part.source instanceof Range range)
                    || (range.shortest >= shortest && range.longest <= longest));
  }

  /** The longest length that can be drawn. */
  public int longest() {
    return longest(LONGEST_DRAW);
  }

  int longest(int longestDraw) {
    return parts.stream()
        .mapToInt(part -> part.source instanceof Range range ? range.longest : longestDraw)
        .max()
        .orElseThrow();
  }

  int sampleKey(RandomGenerator random) {
    return sample(random, Item.MIN_KEY_LENGTH, Item.MAX_KEY_LENGTH);
  }

  /** The length of a value. */
  public int sample(RandomGenerator random) {
    return sample(random, 0, LONGEST_DRAW);
  }

  /** The bounds hold the draws of distributions. Ranges have been checked instead. */
  int sample(RandomGenerator random, int shortestDraw, int longestDraw) {
    int index = 0;
    if (parts.size() > 1) {
      double share = random.nextDouble() - parts.get(0).share.value();
      while (share >= 0 && index < parts.size() - 1) {
        share -= parts.get(++index).share.value();
      }
    }
    Source source = parts.get(index).source;
    double length = source.sample(random);
    return (int)
        (source instanceof Range ? length : Math.max(shortestDraw, Math.min(length, longestDraw)));
  }

  @Override
  public String toString() {
    return parts.size() == 1
        ? parts.get(0).source.toString()
        : parts.stream()
            .map(part -> part.share + " " + part.source)
            .collect(Collectors.joining(" + "));
  }
}
