package dev.stampede.units;

import dev.stampede.input.InputException;
import java.math.BigDecimal;
import java.util.Map;

/** A share from 0 to 1. */
public record Ratio(double value) {
  private static final Map<String, BigDecimal> SHARES = Quantity.table(Map.of("", 1, "% p", 0.01));

  public Ratio {
    if (!(value >= 0 && value <= 1)) {
      throw new InputException("a ratio must be from 0 to 1, or from 0% to 100%.");
    }
  }

  /** Reads {@code 0.55}, {@code 55%} or {@code 55p}. */
  public static Ratio parse(String text) {
    return new Ratio(parseFactor(text));
  }

  /** Reads the same spellings, but lets the number exceed 1. */
  public static double parseFactor(String text) {
    return Quantity.split(text)
        .flatMap(share -> share.in(SHARES))
        .orElseThrow(() -> Quantity.refusal(text, "a ratio", "0.55 or 55%"))
        .doubleValue();
  }

  @Override
  public String toString() {
    return BigDecimal.valueOf(value).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
  }
}
