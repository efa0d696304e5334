// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class MemcachedWorkload extends WorkloadSpec<MemcachedWorkload> {
  MemcachedWorkload() {}

  public MemcachedWorkload keySize(int a) {
    throw null;
  }

  public MemcachedWorkload keys(long a) {
    throw null;
  }

  public MemcachedWorkload mix(String a, double b) {
    throw null;
  }

  public MemcachedWorkload multiGet(int a) {
    throw null;
  }

  public static MemcachedWorkload of(String... a) {
    throw null;
  }

  public MemcachedWorkload pipeline(int a) {
    throw null;
  }

  public MemcachedWorkload protocol(MemcachedWorkload.Dialect a) {
    throw null;
  }

  public MemcachedWorkload valueSize(int a) {
    throw null;
  }

  public MemcachedWorkload verify(double a) {
    throw null;
  }

  public enum Dialect {
    TEXT,
    META,
    BINARY;
  }
}
