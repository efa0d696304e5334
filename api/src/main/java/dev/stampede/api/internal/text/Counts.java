package dev.stampede.api.internal.text;

import java.util.Locale;

/** Whole numbers in the sentences of results and warnings. */
public final class Counts {
  private Counts() {}

  /** A number with its thousands grouped, whatever the locale. */
  public static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** A number and a noun whose plural takes an s. */
  public static String count(long number, String noun) {
    return number(number) + " " + noun + (number == 1 ? "" : "s");
  }
}
