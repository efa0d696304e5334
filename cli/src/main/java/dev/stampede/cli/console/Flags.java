package dev.stampede.cli.console;

import dev.stampede.input.InputException;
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
}
