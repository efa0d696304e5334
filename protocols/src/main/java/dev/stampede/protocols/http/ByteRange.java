package dev.stampede.protocols.http;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The part of a body that a Range header asks for, from {@code start} up to but not including
 * {@code end}.
 */
public record ByteRange(int start, int end) {
  private static final Pattern SINGLE =
      Pattern.compile(
          "bytes=(?:([0-9]{1,18})-([0-9]{1,18})?|-([0-9]{1,18}))", Pattern.CASE_INSENSITIVE);

  /** Nothing when the header is to be ignored: it is malformed or asks for several parts. */
  public static Optional<ByteRange> parse(String header, int size) {
    Matcher range = SINGLE.matcher(header);
    if (!range.matches()) {
      return Optional.empty();
    }
    if (range.group(3) != null) {
      return Optional.of(
          new ByteRange((int) Math.max(0, size - Long.parseLong(range.group(3))), size));
    }
    long first = Long.parseLong(range.group(1));
    long last = range.group(2) == null ? Math.max(first, size) : Long.parseLong(range.group(2));
    return last < first
        ? Optional.empty()
        : Optional.of(new ByteRange((int) Math.min(first, size), (int) Math.min(last + 1, size)));
  }

  public int length() {
    return end - start;
  }

  public String contentRange(int size) {
    return "bytes " + (length() == 0 ? "*" : start + "-" + (end - 1)) + "/" + size;
  }
}
