package dev.stampede.document;

import dev.stampede.input.InputException;
import dev.stampede.units.Durations;
import dev.stampede.units.Quantity;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Single values and their written forms. */
public final class Scalars {
  private static final Map<Class<?>, Function<String, Object>> BUILT_IN =
      Map.of(
          String.class,
          text -> text,
          int.class,
          Scalars::parseInt,
          Integer.class,
          Scalars::parseInt,
          long.class,
          Quantity::parseWhole,
          Long.class,
          Quantity::parseWhole,
          double.class,
          Quantity::parseNumber,
          Double.class,
          Quantity::parseNumber,
          boolean.class,
          Scalars::parseBoolean,
          Boolean.class,
          Scalars::parseBoolean,
          Duration.class,
          Durations::parse);

  private Scalars() {}

  static boolean covers(Class<?> type) {
    return BUILT_IN.containsKey(type) || type.isEnum() || RecordShapes.parser(type).isPresent();
  }

  static Object parse(Class<?> type, String text) {
    Function<String, Object> builtIn = BUILT_IN.get(type);
    if (builtIn != null) {
      return builtIn.apply(text);
    }
    Optional<Method> parser = RecordShapes.parser(type);
    return parser.isPresent()
        ? RecordShapes.call(() -> parser.get().invoke(null, text))
        : choice(type, text);
  }

  /** A value as users write it. An enum constant is its name in lower case. */
  public static String format(Object value) {
    if (value instanceof Duration time) {
      return Durations.format(time);
    } else if (value instanceof Double number) {
      return Quantity.format(number);
    }
    return value instanceof Enum<?> choice
        ? choice.name().toLowerCase(Locale.ROOT)
        : value.toString();
  }

  /**
   * The constant of an enum that this text names, in any letter case, with dashes or underscores.
   */
  public static <T> T choice(Class<T> type, String text) {
    String typed = text.strip().toLowerCase(Locale.ROOT).replace('-', '_');
    List<String> names = Stream.of(type.getEnumConstants()).map(Scalars::format).toList();
    if (!names.contains(typed)) {
      throw new InputException("\"" + text + "\" is not one of " + String.join(", ", names) + ".");
    }
    return type.getEnumConstants()[names.indexOf(typed)];
  }

  /** Reads a whole number that fits an {@code int}. */
  public static int parseInt(String text) {
    long number = Quantity.parseWhole(text);
    if (number != (int) number) {
      throw new InputException(text + " is too large.");
    }
    return (int) number;
  }

  private static Object parseBoolean(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw new InputException("\"" + text + "\" is not true or false.");
    };
  }
}
