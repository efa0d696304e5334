// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class LoadStats {
  LoadStats() {}

  public java.util.OptionalDouble byteHitRatio() {
    throw null;
  }

  public long completed() {
    throw null;
  }

  public java.util.Map<String, Long> counters() {
    throw null;
  }

  public java.time.Duration duration() {
    throw null;
  }

  public long errors() {
    throw null;
  }

  public java.util.Map<String, Long> errorsByKind() {
    throw null;
  }

  public java.util.OptionalDouble hitRatio() {
    throw null;
  }

  public java.util.OptionalDouble offeredHitRatio() {
    throw null;
  }

  public java.util.Optional<LatencyStats> responseTime() {
    throw null;
  }

  public long scheduled() {
    throw null;
  }

  public java.util.Optional<LatencyStats> sendLag() {
    throw null;
  }

  public java.util.Optional<LatencyStats> serviceTime() {
    throw null;
  }

  public double throughput() {
    throw null;
  }

  public String toString() {
    throw null;
  }

  public long unfinished() {
    throw null;
  }

  public long unsent() {
    throw null;
  }
}
