package dev.stampede.units;

import dev.stampede.input.InputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A number of bytes. K, M, G and T are powers of 1,024, however they are spelt. */
public record Size(long bytes) {
  private static final List<String> WRITTEN = List.of("B", "KB", "MB", "GB", "TB");
  private static final Map<String, BigDecimal> BYTES =
      Quantity.table(
          Map.of(
              " b byte bytes",
              1,
              "k kb kib",
              1L << 10,
              "m mb mib",
              1L << 20,
              "g gb gib",
              1L << 30,
              "t tb tib",
              1L << 40));

  public Size {
    if (bytes < 0) {
      throw new InputException("a size cannot be negative.");
    }
  }

  /** Every spelling of a unit, in lower case. One is empty. */
  public static Set<String> units() {
    return BYTES.keySet();
  }

  /** Reads {@code 512}, {@code 13KB} or {@code 1.5 MiB}, rounding up to a whole byte. */
  public static Size parse(String text) {
    return Quantity.split(text)
        .flatMap(size -> size.in(BYTES))
        .filter(bytes -> bytes.doubleValue() < 0x1p62)
        .map(bytes -> new Size(bytes.setScale(0, RoundingMode.CEILING).longValueExact()))
        .orElseThrow(() -> Quantity.refusal(text, "a size", "512, 13KB or 1.5MB"));
  }

  /** Writes a measured size to one decimal, for people. */
  public static String rounded(double bytes) {
    int unit = 0;
    double value = bytes;
    for (; value >= 1024 && unit < WRITTEN.size() - 1; unit++) {
      value /= 1024;
    }
    return String.format(Locale.ROOT, unit == 0 ? "%.0f %s" : "%.1f %s", value, WRITTEN.get(unit));
  }

  @Override
  public String toString() {
    int unit =
        bytes == 0 ? 0 : Math.min(WRITTEN.size() - 1, Long.numberOfTrailingZeros(bytes) / 10);
    return (bytes >> (10 * unit)) + WRITTEN.get(unit);
  }
}
