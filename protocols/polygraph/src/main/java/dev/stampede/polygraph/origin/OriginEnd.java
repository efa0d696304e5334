package dev.stampede.polygraph.origin;

/** What ends an origin that has a goal. */
public enum OriginEnd {
  GOAL("goal reached"),
  IDLE("inactivity timeout"),
  ERRORS("too many errors"),
  OUT_OF_SOCKETS("the limit of open sockets was reached"),
  INTERRUPTED("interrupted");

  private final String reason;

  OriginEnd(String reason) {
    this.reason = reason;
  }

  public String reason() {
    return reason;
  }
}
