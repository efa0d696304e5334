package dev.stampede.units;

import dev.stampede.input.InputException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A number and the unit written after it, in lower case. Every unit's parser starts here. */
public record Quantity(BigDecimal number, String unit) {
  private static final Pattern FORM =
      Pattern.compile(
          "([+-]?(?:\\d[\\d_]{0,30}(?:\\.\\d{0,30})?|\\.\\d{1,30})(?:[eE][+-]?\\d{1,2})?)\\h*([\\p{L}%]*)");

  /** Splits text such as {@code 1.5 ms}, or gives nothing when it has another form. */
  public static Optional<Quantity> split(String text) {
    Matcher parts = FORM.matcher(text.strip());
    return parts.matches()
        ? Optional.of(
            new Quantity(
                new BigDecimal(parts.group(1).replace("_", "")),
                parts.group(2).toLowerCase(Locale.ROOT)))
        : Optional.empty();
  }

  /** Reads a number that has no unit. */
  public static double parseNumber(String text) {
    return plain(text, "a number", "1.5").doubleValue();
  }

  /** Reads a whole number. Underscores may group its digits. */
  public static long parseWhole(String text) {
    try {
      return plain(text, "a whole number", "1000").longValueExact();
    } catch (ArithmeticException e) {
      throw refusal(text, "a whole number of up to 18 digits", "1000");
    }
  }

  /** Writes a number in full, with no exponent and no trailing zeros. */
  public static String format(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  static InputException refusal(String text, String kind, String examples) {
    return new InputException(
        "\"" + text + "\" is not " + kind + ". Write it like " + examples + ".");
  }

  /**
   * The number times its unit's worth, when the table has the unit and the number is not negative.
   */
  Optional<BigDecimal> in(Map<String, BigDecimal> units) {
    return Optional.ofNullable(units.get(unit))
        .filter(worth -> number.signum() >= 0)
        .map(number::multiply);
  }

  /** A table of units from pairs such as {@code "k kb" -> 1024}. */
  static Map<String, BigDecimal> table(Map<String, Number> spellings) {
    Map<String, BigDecimal> units = new HashMap<>();
    spellings.forEach(
        (names, worth) ->
            Stream.of(names.split(" ", -1))
                .forEach(name -> units.put(name, new BigDecimal(worth.toString()))));
    return Map.copyOf(units);
  }

  private static BigDecimal plain(String text, String kind, String example) {
    return split(text)
        .filter(quantity -> quantity.unit.isEmpty())
        .orElseThrow(() -> refusal(text, kind, example))
        .number;
  }
}
