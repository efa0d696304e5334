// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class CoordinatorAccess {
  CoordinatorAccess() {}

  public static CoordinatorAccess at(String a) {
    throw null;
  }

  public CoordinatorAccess certificates(java.nio.file.Path a) {
    throw null;
  }

  public CoordinatorAccess nodes(int a) {
    throw null;
  }

  public CoordinatorAccess token(String a) {
    throw null;
  }

  public CoordinatorAccess waitUpTo(java.time.Duration a) {
    throw null;
  }
}
