// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class BuiltInServer implements AutoCloseable {
  BuiltInServer() {}

  public String address() {
    throw null;
  }

  public void close() {
    throw null;
  }

  public java.util.Map<String, Long> counters() {
    throw null;
  }

  public static BuiltInServer memcached() {
    throw null;
  }

  public static BuiltInServer memcached(String a) {
    throw null;
  }

  public static BuiltInServer origin() {
    throw null;
  }

  public static BuiltInServer origin(String a) {
    throw null;
  }

  public static BuiltInServer originsOf(LoadPlan a) {
    throw null;
  }

  public int port() {
    throw null;
  }
}
