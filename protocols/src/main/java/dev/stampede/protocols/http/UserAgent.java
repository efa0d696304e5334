package dev.stampede.protocols.http;

import static java.util.Objects.requireNonNullElse;

/** How Stampede names itself in a request, unless the user gives a User-Agent. */
public final class UserAgent {
  public static final String HEADER = "User-Agent";

  /** Classes that run from outside a jar have no version. */
  public static final String VALUE =
      "stampede/"
          + requireNonNullElse(UserAgent.class.getPackage().getImplementationVersion(), "dev");

  private UserAgent() {}
}
