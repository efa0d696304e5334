package dev.stampede.document;

import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes rows of RFC 4180 CSV. Text that a spreadsheet would take for a formula gets an apostrophe
 * in front, so that it stays text.
 */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("\\h*[=+\\-@\\t\\r\\n]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]");

  private Csv() {}

  /**
   * One row and its line break. Null is an empty cell; numbers and enums are written as plans write
   * them.
   */
  public static String row(List<? extends @Nullable Object> cells) {
    StringJoiner row = new StringJoiner(",", "", "\n");
    for (Object cell : cells) {
      row.add(
          cell == null
              ? ""
              : cell instanceof Number ? Scalars.format(cell) : text(Scalars.format(cell)));
    }
    return row.toString();
  }

  private static String text(String text) {
    String inert = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }
}
