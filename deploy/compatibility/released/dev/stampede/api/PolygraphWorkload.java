// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class PolygraphWorkload extends WorkloadSpec<PolygraphWorkload> {
  PolygraphWorkload() {}

  public PolygraphWorkload hitRatio(double a) {
    throw null;
  }

  public static PolygraphWorkload of(String... a) {
    throw null;
  }

  public PolygraphWorkload proxies(String... a) {
    throw null;
  }

  public PolygraphWorkload workingSet(long a) {
    throw null;
  }
}
