package dev.stampede.polygraph.origin;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;

/** Reads {@code /bytes/N}, which may go on with a slash, a query or a file's extension. */
final class SizedPath {
  static final long LARGEST = 1L << 40;
  static final long INVALID = -1;
  static final String RULE =
      "the size after /bytes/ must be a whole number from 0 to " + LARGEST + " (1 TB)";

  private static final byte[] PREFIX = "/bytes/".getBytes(US_ASCII);

  private SizedPath() {}

  static boolean matches(byte[] path, int from, int to) {
    int end = from + PREFIX.length;
    return end <= to && Arrays.equals(path, from, end, PREFIX, 0, PREFIX.length);
  }

  /** The N of a path that {@link #matches}, or {@link #INVALID}. */
  static long size(byte[] path, int from, int to) {
    int digits = from + PREFIX.length;
    int at = digits;
    long size = 0;
    for (; at < to && path[at] >= '0' && path[at] <= '9' && size <= LARGEST; at++) {
      size = 10 * size + path[at] - '0';
    }
    boolean ended =
        at == to
            || path[at] == '/'
            || path[at] == '?'
            || (path[at] == '.' && at + 1 < to && Character.isLetter(path[at + 1]));
    return at > digits && ended && size <= LARGEST ? size : INVALID;
  }
}
