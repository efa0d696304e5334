package dev.stampede.http.checks;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a fixed Range header asks for.
 *
 * @param first the offset of its first byte, or {@link #SUFFIX} or {@link #ANY}
 * @param last the offset of its last byte, or {@link #TO_THE_END}; a suffix's length
 */
public record AskedRange(long first, long last) {
  /** Past the end of any object, and far from overflow. */
  static final long TO_THE_END = 1L << 60;

  static final long SUFFIX = -1;

  /** Several parts, or a template. The reply is then held only to its own Content-Range. */
  static final long ANY = -2;

  private static final Pattern SINGLE =
      Pattern.compile("(?i)bytes=(?:([0-9]{1,18})-([0-9]{1,18})?|-([0-9]{1,18}))");

  public static AskedRange of(String header) {
    Matcher range = SINGLE.matcher(header.strip());
    if (!range.matches()) {
      return new AskedRange(ANY, TO_THE_END);
    } else if (range.group(3) != null) {
      return new AskedRange(SUFFIX, Long.parseLong(range.group(3)));
    }
    return new AskedRange(
        Long.parseLong(range.group(1)),
        range.group(2) == null ? TO_THE_END : Long.parseLong(range.group(2)));
  }
}
