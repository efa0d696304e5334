// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class BuiltInServers implements AutoCloseable {
  BuiltInServers() {}

  public void close() {
    throw null;
  }

  public BuiltInServer of(String a) {
    throw null;
  }

  public LoadPlan plan() {
    throw null;
  }

  public static BuiltInServers startFor(LoadPlan a) {
    throw null;
  }
}
