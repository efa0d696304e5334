// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public abstract class WorkloadSpec<W extends WorkloadSpec<W>> {
  WorkloadSpec() {}

  public W concurrency(int a) {
    throw null;
  }

  public W evenArrivals() {
    throw null;
  }

  public W name(String a) {
    throw null;
  }

  public W rate(double a) {
    throw null;
  }

  public W set(String a, Object b) {
    throw null;
  }

  public W thinkTime(java.time.Duration a) {
    throw null;
  }

  public W timeout(java.time.Duration a) {
    throw null;
  }
}
