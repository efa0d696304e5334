package dev.stampede.stats;

import java.util.Locale;

/** Why a request failed. Results name each kind in lower case. */
public enum ErrorKind {
  HTTP_4XX(Blame.REPLY),
  HTTP_5XX(Blame.REPLY),
  /** A well-formed refusal other than an HTTP status. */
  ERROR_REPLY(Blame.REPLY),
  /** A body that is not the one that the origin made for the URL. */
  WRONG_BODY(Blame.REPLY),
  TRUNCATED_BODY(Blame.REPLY),
  UNCACHABLE_HIT(Blame.REPLY),
  /** A hit on a version that had both expired and been replaced. */
  STALE_HIT(Blame.REPLY),
  FALSE_HIT(Blame.REPLY),
  BAD_CONTENT_TAG(Blame.REPLY),
  /** Not the protocol that was asked for, or past a limit on size. */
  MALFORMED_REPLY(Blame.BROKEN),
  /** A reply began, and had not ended at the timeout. */
  ENDLESS_REPLY(Blame.BROKEN),
  CONNECTION_CLOSED(Blame.BROKEN),
  TLS_FAILED(Blame.BROKEN),
  TIMEOUT(Blame.SILENT),
  CONNECTION_REFUSED(Blame.UNREACHABLE),
  CONNECT_TIMEOUT(Blame.UNREACHABLE),
  UNREACHABLE(Blame.UNREACHABLE),
  NO_DESCRIPTORS(Blame.GENERATOR),
  NO_PORTS(Blame.GENERATOR);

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
  private final String label = name().toLowerCase(Locale.ROOT);
  private final String counter = Counters.ERRORS + "." + label;

  ErrorKind(Blame blame) {
    this.blame = blame;
  }

  public Blame blame() {
    return blame;
  }

  /** Whether the target was asked, or called, and sent nothing back. */
  public boolean unanswered() {
    return blame == Blame.SILENT || blame == Blame.UNREACHABLE || this == CONNECTION_CLOSED;
  }

  public String label() {
    return label;
  }

  /** The name under which a {@link Tally} counts it. */
  public String counter() {
    return counter;
  }
}
