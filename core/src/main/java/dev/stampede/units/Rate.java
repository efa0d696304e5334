package dev.stampede.units;

import dev.stampede.input.InputException;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** Events a second, above zero and at most a billion. */
public record Rate(double perSecond) {
  private static final Map<String, BigDecimal> COUNTS =
      Quantity.table(Map.of("", 1, "k", 1_000, "m", 1_000_000));

  public Rate {
    if (!(perSecond >= 1e-9 && perSecond <= 1e9)) {
      throw new InputException("a rate must be above zero and at most 1,000,000,000/s.");
    }
  }

  /**
   * Reads {@code 500/s}, {@code 20k/s}, {@code 10/2min}, or a bare number a second. Here k is
   * 1,000.
   */
  public static Rate parse(String text) {
    String[] parts = text.split("/", 2);
    Supplier<InputException> refusal =
        () -> Quantity.refusal(text, "a rate", "500/s, 20k/s or 30/min");
    double count =
        Quantity.split(parts[0])
            .flatMap(number -> number.in(COUNTS))
            .orElseThrow(refusal)
            .doubleValue();
    String per = parts.length == 1 ? "s" : parts[1].strip();
    long nanos;
    try {
      nanos = Durations.parse(per.matches("\\p{L}+") ? "1" + per : per).toNanos();
    } catch (InputException e) {
      throw refusal.get();
    }
    return new Rate(count / (nanos / 1e9));
  }

  @Override
  public String toString() {
    return Quantity.format(Double.parseDouble(String.format(Locale.ROOT, "%.14e", perSecond)))
        + "/s";
  }
}
