package dev.stampede.http.checks;

import dev.stampede.stats.ErrorKind;
import java.util.List;

/** The kinds of error of a whole reply that is not the one asked for. */
public final class CheckErrors {
  public static final ErrorKind UNEXPECTED_STATUS = kind("unexpected_status");
  public static final ErrorKind UNEXPECTED_HEADER = kind("unexpected_header");
  public static final ErrorKind UNEXPECTED_BODY = kind("unexpected_body");

  /** A 206 or 416 that contradicts its request or itself. */
  public static final ErrorKind WRONG_RANGE = kind("wrong_range");

  /** The bytes in reply to a range are not the origin's at that offset. */
  public static final ErrorKind WRONG_BYTES = kind("wrong_bytes");

  public static final List<ErrorKind> ALL =
      List.of(UNEXPECTED_STATUS, UNEXPECTED_HEADER, UNEXPECTED_BODY, WRONG_RANGE, WRONG_BYTES);

  private CheckErrors() {}

  private static ErrorKind kind(String label) {
    return new ErrorKind(label, ErrorKind.Blame.REPLY);
  }
}
