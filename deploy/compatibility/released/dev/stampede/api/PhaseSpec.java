// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class PhaseSpec {
  PhaseSpec() {}

  public PhaseSpec duration(java.time.Duration a) {
    throw null;
  }

  public PhaseSpec load(double a) {
    throw null;
  }

  public PhaseSpec measured(boolean a) {
    throw null;
  }

  public PhaseSpec name(String a) {
    throw null;
  }

  public static PhaseSpec ofDuration(java.time.Duration a) {
    throw null;
  }

  public static PhaseSpec ofRequests(long a) {
    throw null;
  }

  public PhaseSpec ramp(double a, double b) {
    throw null;
  }

  public PhaseSpec requests(long a) {
    throw null;
  }

  public PhaseSpec set(String a, Object b) {
    throw null;
  }
}
