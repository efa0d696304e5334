// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class LoadPlan {
  LoadPlan() {}

  public static LoadPlan.Builder builder() {
    throw null;
  }

  public String name() {
    throw null;
  }

  public static LoadPlan parse(String a) {
    throw null;
  }

  public static LoadPlan read(java.nio.file.Path a) {
    throw null;
  }

  public LoadPlan.Builder toBuilder() {
    throw null;
  }

  public String toString() {
    throw null;
  }

  public String toYaml() {
    throw null;
  }

  public LoadPlan withTarget(String a) {
    throw null;
  }

  public LoadPlan withTarget(String a, String b) {
    throw null;
  }

  public java.util.List<String> workloadNames() {
    throw null;
  }

  public static final class Builder {
    Builder() {}

    public LoadPlan build() {
      throw null;
    }

    public LoadPlan.Builder maxLag(java.time.Duration a) {
      throw null;
    }

    public LoadPlan.Builder name(String a) {
      throw null;
    }

    public LoadPlan.Builder phase(PhaseSpec a) {
      throw null;
    }

    public LoadPlan.Builder seed(long a) {
      throw null;
    }

    public LoadPlan.Builder set(String a, Object b) {
      throw null;
    }

    public LoadPlan.Builder threads(int a) {
      throw null;
    }

    public LoadPlan.Builder threshold(ThresholdSpec a) {
      throw null;
    }

    public LoadPlan.Builder threshold(String a) {
      throw null;
    }

    public LoadPlan.Builder workload(WorkloadSpec<?> a) {
      throw null;
    }
  }
}
