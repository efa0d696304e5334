package dev.stampede.input;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The look-alikes that web pages and word processors put in place of hyphens, quotes and spaces.
 * They are hard to see, so an error has to name them.
 */
public final class LookAlikeCharacters {
  private static final String DASHES = "\u2010\u2011\u2012\u2013\u2014\u2015\u2212\ufe63\uff0d";
  private static final String QUOTES = "\u2018\u2019\u201a\u201c\u201d\u201e";
  private static final String SPACES = "\u00a0\u2007\u2009\u202f\u3000";
  private static final String INVISIBLE = "\u00ad\u200b\u2060\ufeff";
  private static final String ALL = DASHES + QUOTES + SPACES + INVISIBLE;

  private static final Pattern OPTION = Pattern.compile("(?:-[\\w-]*+)?[" + ALL + "]");

  private LookAlikeCharacters() {}

  /** A sentence, behind a space, that names the first look-alike in a text. Empty with none. */
  public static String hint(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (isLookAlike(text.charAt(i))) {
        return " It holds " + describe(text.charAt(i));
      }
    }
    return "";
  }

  /** Refuses a word of a command line that was meant as an option, or as a value in quotes. */
  public static void checkArgument(String word) {
    if (OPTION.matcher(word).lookingAt()) {
      throw new InputException("\"" + word + "\" cannot be read." + hint(word));
    }
  }

  /** Whether a text stands between curly quotes, which group nothing. */
  public static boolean isQuoted(String text) {
    return text.length() > 1
        && QUOTES.indexOf(text.charAt(0)) >= 0
        && QUOTES.indexOf(text.charAt(text.length() - 1)) >= 0;
  }

  /** A text without the blanks at its ends, no-break and invisible ones included. */
  public static String strip(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c)
        || (c > 0x7f && (SPACES.indexOf(c) >= 0 || INVISIBLE.indexOf(c) >= 0));
  }

  private static boolean isLookAlike(char c) {
    return c > 0x7f && ALL.indexOf(c) >= 0;
  }

  private static String describe(char c) {
    String code = String.format(Locale.ROOT, " (U+%04X), as web pages print them. ", (int) c);
    if (DASHES.indexOf(c) >= 0) {
      return "a typographic dash" + code + "Type - or -- in its place.";
    } else if (QUOTES.indexOf(c) >= 0) {
      return "a curly quote" + code + "Type a straight one.";
    }
    return SPACES.indexOf(c) >= 0
        ? "a no-break space" + code + "Type a plain one."
        : "an invisible character" + code + "Type the text again.";
  }
}
