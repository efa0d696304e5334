package dev.stampede.text;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers in sentences. */
public final class NumberText {
  private NumberText() {}

  /** A number with its thousands grouped, whatever the locale. */
  public static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** A number and a noun whose plural takes an s. */
  public static String count(long number, String noun) {
    return number(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** A share to one decimal, or a dash for none. */
  public static String percent(@Nullable Double share) {
    return share == null ? "-" : String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }
}
