package dev.stampede.units;

import static java.util.Objects.requireNonNull;

import dev.stampede.input.InputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads and writes times such as {@code 250us}, {@code 1.5s} and {@code 2min}. */
public final class Durations {
  private static final long SECOND = 1_000_000_000L;
  private static final long DAY = 86_400 * SECOND;
  private static final BigDecimal LONGEST = BigDecimal.valueOf(100 * 365 * DAY);
  private static final Map<String, BigDecimal> NANOS =
      Quantity.table(
          Map.of(
              "ns",
              1,
              "us µs μs usec",
              1_000,
              "ms msec",
              1_000_000,
              "s sec secs second seconds",
              SECOND,
              "m min mins minute minutes",
              60 * SECOND,
              "h hr hrs hour hours",
              3_600 * SECOND,
              "d day days",
              DAY,
              "year years",
              365 * DAY));
  private static final List<String> WRITTEN = List.of("d", "h", "min", "s", "ms", "us");

  private Durations() {}

  /** Every spelling of a unit, in lower case. */
  public static Set<String> units() {
    return NANOS.keySet();
  }

  /** Reads a time of up to 100 years. Only zero may go without a unit. */
  public static Duration parse(String text) {
    BigDecimal nanos =
        Quantity.split(text)
            .flatMap(
                time ->
                    time.unit().isEmpty() && time.number().signum() == 0
                        ? Optional.of(BigDecimal.ZERO)
                        : time.in(NANOS))
            .orElseThrow(() -> Quantity.refusal(text, "a time", "500ms, 10s, 2min or 1h"));
    if (nanos.compareTo(LONGEST) > 0) {
      throw new InputException("\"" + text + "\" is longer than the limit of 100 years.");
    }
    return Duration.ofNanos(nanos.setScale(0, RoundingMode.HALF_UP).longValueExact());
  }

  /** Writes a time exactly, in the largest unit that divides it. */
  public static String format(Duration time) {
    long nanos = time.toNanos();
    for (String unit : nanos == 0 ? List.of("s") : WRITTEN) {
      long worth = requireNonNull(NANOS.get(unit)).longValue();
      if (nanos % worth == 0) {
        return nanos / worth + unit;
      }
    }
    return nanos + "ns";
  }

  /** Writes a measured time to three significant digits, for people. */
  public static String rounded(double micros) {
    double value = micros < 999.5 ? micros : micros < 999_500 ? micros / 1e3 : micros / 1e6;
    String unit = micros < 999.5 ? "us" : micros < 999_500 ? "ms" : "s";
    int decimals = micros < 999.5 || value >= 99.95 ? 0 : value >= 9.995 ? 1 : 2;
    return String.format(Locale.ROOT, "%." + decimals + "f%s", value, unit);
  }
}
