// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class CampaignSummary {
  CampaignSummary() {}

  public java.nio.file.Path directory() {
    throw null;
  }

  public String name() {
    throw null;
  }

  public boolean passed() {
    throw null;
  }

  public java.util.List<CampaignSummary.MatrixPoint> points() {
    throw null;
  }

  public java.util.List<String> reasons() {
    throw null;
  }

  public java.util.List<java.nio.file.Path> runDirectories() {
    throw null;
  }

  public String toJson() {
    throw null;
  }

  public String toString() {
    throw null;
  }

  public LoadVerdict verdict() {
    throw null;
  }

  public static final class MatrixPoint {
    MatrixPoint() {}

    public java.util.Optional<MeasureEstimate> measure(String a) {
      throw null;
    }

    public java.util.Map<String, String> settings() {
      throw null;
    }

    public String toString() {
      throw null;
    }

    public java.util.Optional<LoadVerdict> verdict() {
      throw null;
    }
  }
}
