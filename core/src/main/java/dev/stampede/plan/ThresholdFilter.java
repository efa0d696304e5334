package dev.stampede.plan;

import dev.stampede.input.InputException;
import dev.stampede.input.Suggestions;
import dev.stampede.stats.SeriesKey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What a threshold is narrowed to, as in <code>{phase=peak,status=2xx}</code>. An empty part takes
 * in everything.
 *
 * @param status three digits, or a class such as {@code 5xx}
 * @param name a request's name
 */
public record ThresholdFilter(String phase, String target, String status, String name) {
  public static final ThresholdFilter NONE = new ThresholdFilter("", "", "", "");

  static final String STATUS = "[1-9](?:\\d\\d|xx)";

  private static final List<String> KEYS = List.of("phase", "target", "status", "name");

  /** A value ends only where another key begins, so a name may hold commas. */
  private static final Pattern BETWEEN = Pattern.compile(",(?=\\s*\\w+\\s*[=:])");

  /** Reads what stands between the braces. */
  static ThresholdFilter parse(String text) {
    Map<String, String> given = new HashMap<>();
    for (String pair : BETWEEN.split(text, -1)) {
      String[] sides = pair.split("[=:]", 2);
      String key = sides[0].strip();
      if (sides.length < 2 || sides[1].isBlank()) {
        throw new InputException(
            "\"{" + text + "}\" is not a filter. Write it like {phase=peak,status=200}.");
      } else if (!KEYS.contains(key)) {
        throw new InputException("unknown filter \"" + key + "\". " + Suggestions.hint(key, KEYS));
      } else if (given.put(key, sides[1].strip()) != null) {
        throw new InputException("the filter gives " + key + " twice. Write a threshold for each.");
      }
    }
    String status = given.getOrDefault("status", "");
    if (!status.isEmpty() && !status.matches(STATUS)) {
      throw new InputException("\"" + status + "\" is not a status. Write it like 200 or 5xx.");
    }
    return new ThresholdFilter(
        given.getOrDefault("phase", ""),
        given.getOrDefault("target", ""),
        status,
        given.getOrDefault("name", ""));
  }

  /** Whether a series has its target and its name. */
  boolean selects(SeriesKey series) {
    return (target.isEmpty() || target.equals(series.target()))
        && (name.isEmpty() || name.equals(series.requestName()));
  }

  /** Whether a series has its status. */
  public boolean selectsStatus(SeriesKey series) {
    return series.status().startsWith(status.replace("x", ""));
  }
}
