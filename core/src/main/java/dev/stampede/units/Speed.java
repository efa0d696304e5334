package dev.stampede.units;

import dev.stampede.input.InputException;
import java.math.BigDecimal;
import java.util.Map;

/** How many times as fast as it was logged a trace is replayed. */
public record Speed(double factor) {
  private static final Map<String, BigDecimal> UNITS = Quantity.table(Map.of("", 1, "x", 1));

  public Speed {
    if (!(factor >= 0.001 && factor <= 1e6)) {
      throw new InputException("a speed must be from 0.001x to 1000000x.");
    }
  }

  /** Reads {@code 1x}, {@code 0.5x} or a bare number. */
  public static Speed parse(String text) {
    return new Speed(
        Quantity.split(text.replace('\u00d7', 'x'))
            .flatMap(number -> number.in(UNITS))
            .orElseThrow(() -> Quantity.refusal(text, "a speed", "1x, 10x or 0.5x"))
            .doubleValue());
  }

  @Override
  public String toString() {
    return Quantity.format(factor) + "x";
  }
}
