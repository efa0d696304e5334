// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class IntervalStats {
  IntervalStats() {}

  public java.time.Duration elapsed() {
    throw null;
  }

  public String phase() {
    throw null;
  }

  public LoadStats stats() {
    throw null;
  }

  public String toString() {
    throw null;
  }
}
