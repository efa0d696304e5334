package dev.stampede.cli.polygraph;

import dev.stampede.cli.console.Flags;
import dev.stampede.input.InputException;
import dev.stampede.units.Durations;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns the spellings of Polygraph's command line into those of a plan. Null, for an option that is
 * absent or {@code none}, leaves a builder's field as it is.
 */
final class PolygraphSyntax {
  private static final Pattern BARE_UNIT =
      Pattern.compile("(?<=^|[(:,])(msec|ms|sec|s|min|hour|hr|day|year)(?=$|[,)])");

  private PolygraphSyntax() {}

  static @Nullable Boolean bool(String option, @Nullable String text) {
    return text == null ? null : isOn(option, text);
  }

  /** Whether an option that is off by default was turned on. */
  static boolean isOn(String option, @Nullable String text) {
    return switch (text == null ? "no" : text.toLowerCase(Locale.ROOT)) {
      case "1", "yes", "y", "on", "true" -> true;
      case "0", "no", "n", "off", "false" -> false;
      default -> throw new InputException("\"" + text + "\" is not yes or no.").at(option);
    };
  }

  static @Nullable String optional(@Nullable String text) {
    return "none".equalsIgnoreCase(text) || "inf".equalsIgnoreCase(text) ? null : text;
  }

  /** A count, for which -1 is {@code none}. */
  static @Nullable String count(@Nullable String text) {
    return "max".equalsIgnoreCase(text)
        ? Integer.toString(Integer.MAX_VALUE)
        : "-1".equals(text) ? null : optional(text);
  }

  /** A count, for which 0 too turns the feature off. */
  static @Nullable String positive(@Nullable String text) {
    return "0".equals(text) ? null : count(text);
  }

  /** A time or a distribution of times, in which a bare unit is one of that unit. */
  static @Nullable String time(@Nullable String text) {
    String given = optional(text);
    return given == null ? null : BARE_UNIT.matcher(given).replaceAll("1$1");
  }

  /** As {@link #time}, but {@code none} clears what a workload file has set. */
  static @Nullable String timeOrNone(@Nullable String text) {
    return text != null && optional(text) == null ? "none" : time(text);
  }

  /** A time, which is zero when it is not given. */
  static Duration duration(String option, @Nullable String text) {
    String time = time(text);
    return time == null ? Duration.ZERO : Flags.parse(option, time, Durations::parse);
  }

  /**
   * The fields of a phase from a goal such as {@code -1:1hr:0.30}: the first number is successes,
   * the second is errors, and a time is the duration.
   */
  static Map<String, String> goal(String text) {
    Map<String, String> fields = new LinkedHashMap<>();
    int numbers = 0;
    int times = 0;
    for (String part : text.split(":", -1)) {
      boolean timed = !part.matches("(?i)none|max|[-+\\d._e]*[%p]?");
      String field = timed ? "duration" : numbers == 0 ? "successes" : "errors";
      if (part.isEmpty() || (timed ? ++times > 1 : ++numbers > 2)) {
        throw new InputException(
            "\""
                + text
                + "\" is not a goal. Write successes, errors and a time, as in -1:1hr:0.30.");
      }
      String value = timed ? time(part) : count(part);
      if (value != null) {
        fields.put(field, value);
      }
    }
    return fields;
  }
}
