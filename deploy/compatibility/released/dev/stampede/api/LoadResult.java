// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class LoadResult {
  LoadResult() {}

  public String name() {
    throw null;
  }

  public java.util.Map<String, LoadStats> nodes() {
    throw null;
  }

  public java.util.List<String> notes() {
    throw null;
  }

  public java.util.Map<String, LoadStats> operations() {
    throw null;
  }

  public boolean overloaded() {
    throw null;
  }

  public boolean passed() {
    throw null;
  }

  public java.util.Map<String, LoadStats> phases() {
    throw null;
  }

  public java.util.List<String> reasons() {
    throw null;
  }

  public java.time.Instant started() {
    throw null;
  }

  public String stopReason() {
    throw null;
  }

  public java.util.Map<String, LoadStats> targets() {
    throw null;
  }

  public java.util.List<LoadResult.ThresholdCheck> thresholds() {
    throw null;
  }

  public String toJson() {
    throw null;
  }

  public String toString() {
    throw null;
  }

  public LoadStats total() {
    throw null;
  }

  public LoadVerdict verdict() {
    throw null;
  }

  public String verdictText() {
    throw null;
  }

  public java.util.Map<String, LoadStats> workloads() {
    throw null;
  }

  public static final class ThresholdCheck {
    ThresholdCheck() {}

    public String expression() {
      throw null;
    }

    public boolean passed() {
      throw null;
    }

    public String toString() {
      throw null;
    }

    public java.util.OptionalDouble value() {
      throw null;
    }
  }
}
