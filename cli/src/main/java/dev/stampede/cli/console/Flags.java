package dev.stampede.cli.console;

import dev.stampede.input.InputException;
import dev.stampede.input.Suggestions;
import java.util.Collection;
import java.util.function.Function;

/** Values of flags that fill no plan. */
public final class Flags {
  private Flags() {}

  /** Parses a flag's value, and names the flag if that fails. */
  public static <T> T parse(String flag, String value, Function<String, T> parser) {
    try {
      return parser.apply(value);
    } catch (InputException e) {
      throw e.about(value).at(flag);
    }
  }

  /** A sentence that offers the nearest of the known words, or nothing if none is near. */
  public static String suggestion(String word, Collection<String> known) {
    return Suggestions.nearest(word, known).map(near -> " Did you mean " + near + "?").orElse("");
  }
}
