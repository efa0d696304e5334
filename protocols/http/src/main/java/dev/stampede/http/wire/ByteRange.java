package dev.stampede.http.wire;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The part of a body that a Range header asks for, from {@code start} up to but not including
 * {@code end}. An empty one cannot be satisfied.
 */
public record ByteRange(long start, long end) {
  private static final Pattern SINGLE =
      Pattern.compile("bytes=(?:([0-9]+)-([0-9]+)?|-([0-9]+))", Pattern.CASE_INSENSITIVE);

  /** Past the end of any body, and small enough to take another digit. */
  private static final long FARTHEST = 1L << 59;

  /** Nothing when the header is to be ignored: it is malformed or asks for several parts. */
  public static Optional<ByteRange> parse(String header, long size) {
    Matcher range = SINGLE.matcher(header);
    if (!range.matches()) {
      return Optional.empty();
    }
    if (range.group(3) != null) {
      long suffix = position(range.group(3));
      // The end of an empty body is all of it, which no Content-Range can say.
      return size == 0 && suffix > 0
          ? Optional.empty()
          : Optional.of(new ByteRange(Math.max(0, size - suffix), size));
    }
    long first = position(range.group(1));
    long last = range.group(2) == null ? FARTHEST : position(range.group(2));
    return last < first
        ? Optional.empty()
        : Optional.of(new ByteRange(Math.min(first, size), Math.min(last + 1, size)));
  }

  public long length() {
    return end - start;
  }

  public String contentRange(long size) {
    return "bytes " + (length() == 0 ? "*" : start + "-" + (end - 1)) + "/" + size;
  }

  private static long position(String digits) {
    long number = 0;
    for (int i = 0; i < digits.length(); i++) {
      number = Math.min(FARTHEST, 10 * number + digits.charAt(i) - '0');
    }
    return number;
  }
}
