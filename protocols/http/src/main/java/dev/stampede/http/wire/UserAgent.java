package dev.stampede.http.wire;

import static java.util.Objects.requireNonNullElse;

/** How Stampede names itself in a request, unless the user gives a User-Agent. */
public final class UserAgent {
  static final String HEADER = "User-Agent";

  /** The header and its line end. Classes that run from outside a jar have no version. */
  public static final String LINE =
      HEADER
          + ": stampede/"
          + requireNonNullElse(UserAgent.class.getPackage().getImplementationVersion(), "dev")
          + "\r\n";

  private UserAgent() {}
}
