// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class LatencyStats {
  LatencyStats() {}

  public long count() {
    throw null;
  }

  public java.time.Duration max() {
    throw null;
  }

  public java.time.Duration mean() {
    throw null;
  }

  public java.time.Duration min() {
    throw null;
  }

  public java.time.Duration p50() {
    throw null;
  }

  public java.time.Duration p75() {
    throw null;
  }

  public java.time.Duration p90() {
    throw null;
  }

  public java.time.Duration p95() {
    throw null;
  }

  public java.time.Duration p99() {
    throw null;
  }

  public java.time.Duration p999() {
    throw null;
  }

  public java.time.Duration p9999() {
    throw null;
  }

  public String toString() {
    throw null;
  }
}
