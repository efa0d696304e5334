package dev.stampede.stats;

/** An error's kind, and its cause in a few words for people. */
public record Failure(ErrorKind kind, String detail) {
  private static final int LONGEST = 300;

  /** The detail may quote a target, so it is cut short and kept to printable text. */
  public Failure {
    detail =
        (detail.length() > LONGEST ? detail.substring(0, LONGEST) : detail)
            .replaceAll("\\p{Cc}", "?");
  }
}
