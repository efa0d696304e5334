// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class ComparisonSummary {
  ComparisonSummary() {}

  public java.util.List<ComparisonSummary.MeasureChange> changes() {
    throw null;
  }

  public java.util.List<String> notes() {
    throw null;
  }

  public boolean passed() {
    throw null;
  }

  public java.util.List<String> reasons() {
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

  public static final class MeasureChange {
    MeasureChange() {}

    public MeasureEstimate baseline() {
      throw null;
    }

    public boolean better() {
      throw null;
    }

    public MeasureEstimate candidate() {
      throw null;
    }

    public String measure() {
      throw null;
    }

    public String point() {
      throw null;
    }

    public String toString() {
      throw null;
    }

    public boolean worse() {
      throw null;
    }
  }
}
