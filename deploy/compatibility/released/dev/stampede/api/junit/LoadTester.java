// Written by deploy/compatibility/refresh.
package dev.stampede.api.junit;

public final class LoadTester {
  LoadTester() {}

  public dev.stampede.api.LoadResult run(dev.stampede.api.LoadPlan a) {
    throw null;
  }

  public dev.stampede.api.LoadResult run(
      dev.stampede.api.LoadPlan a, dev.stampede.api.LoadGenerator b) {
    throw null;
  }

  public dev.stampede.api.BuiltInServers serve(dev.stampede.api.LoadPlan a) {
    throw null;
  }
}
