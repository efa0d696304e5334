package dev.stampede.stats;

import java.util.List;

/**
 * Why a request failed. The kinds here are those of any protocol. A protocol makes its own, one
 * instance of each, and lists them in its {@code Protocol}.
 */
public final class ErrorKind {
  /** A well-formed refusal other than an HTTP status. */
  public static final ErrorKind ERROR_REPLY = new ErrorKind("error_reply", Blame.REPLY);

  /** Not the protocol that was asked for, or past a limit on size. */
  public static final ErrorKind MALFORMED_REPLY = new ErrorKind("malformed_reply", Blame.BROKEN);

  /** A reply began, and had not ended at the timeout. */
  public static final ErrorKind ENDLESS_REPLY = new ErrorKind("endless_reply", Blame.BROKEN);

  public static final ErrorKind CONNECTION_CLOSED =
      new ErrorKind("connection_closed", Blame.BROKEN);

  public static final ErrorKind TLS_FAILED = new ErrorKind("tls_failed", Blame.BROKEN);

  public static final ErrorKind TIMEOUT = new ErrorKind("timeout", Blame.SILENT);

  public static final ErrorKind CONNECTION_REFUSED =
      new ErrorKind("connection_refused", Blame.UNREACHABLE);

  public static final ErrorKind CONNECT_TIMEOUT =
      new ErrorKind("connect_timeout", Blame.UNREACHABLE);

  public static final ErrorKind UNREACHABLE = new ErrorKind("unreachable", Blame.UNREACHABLE);

  public static final ErrorKind NO_DESCRIPTORS = new ErrorKind("no_descriptors", Blame.GENERATOR);

  public static final ErrorKind NO_PORTS = new ErrorKind("no_ports", Blame.GENERATOR);

  /** The kinds above. */
  public static final List<ErrorKind> GENERAL =
      List.of(
          ERROR_REPLY,
          MALFORMED_REPLY,
          ENDLESS_REPLY,
          CONNECTION_CLOSED,
          TLS_FAILED,
          TIMEOUT,
          CONNECTION_REFUSED,
          CONNECT_TIMEOUT,
          UNREACHABLE,
          NO_DESCRIPTORS,
          NO_PORTS);

  /** What a kind of error says about who is at fault. */
  public enum Blame {
    /** The target answered, with a refusal. */
    REPLY,
    /** The target took the connection and broke the protocol. */
    BROKEN,
    /** The target took the connection and said nothing. */
    SILENT,
    /** The target took no connection. */
    UNREACHABLE,
    /** The generator ran out of something. */
    GENERATOR
  }

  private final Blame blame;
  private final String label;
  private final String counter;

  /** The label is its name in results, in lower case. */
  public ErrorKind(String label, Blame blame) {
    this.blame = blame;
    this.label = label;
    this.counter = Counters.ERRORS + "." + label;
  }

  public Blame blame() {
    return blame;
  }

  /** Whether the target was asked, or called, and sent nothing back or stopped within a reply. */
  public boolean unanswered() {
    return blame == Blame.SILENT
        || blame == Blame.UNREACHABLE
        || this == CONNECTION_CLOSED
        || this == ENDLESS_REPLY;
  }

  public String label() {
    return label;
  }

  /** The name under which a {@link Tally} counts it. */
  public String counter() {
    return counter;
  }

  @Override
  public String toString() {
    return label;
  }
}
