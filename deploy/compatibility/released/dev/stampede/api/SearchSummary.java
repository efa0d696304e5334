// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class SearchSummary {
  SearchSummary() {}

  public java.util.OptionalDouble ceiling() {
    throw null;
  }

  public java.util.List<String> conclusion() {
    throw null;
  }

  public String name() {
    throw null;
  }

  public boolean passed() {
    throw null;
  }

  public java.util.OptionalDouble rate() {
    throw null;
  }

  public String toJson() {
    throw null;
  }

  public String toString() {
    throw null;
  }

  public java.util.List<SearchSummary.RateTrial> trials() {
    throw null;
  }

  public LoadVerdict verdict() {
    throw null;
  }

  public static final class RateTrial {
    RateTrial() {}

    public boolean held() {
      throw null;
    }

    public double rate() {
      throw null;
    }

    public java.util.List<String> reasons() {
      throw null;
    }

    public LoadStats stats() {
      throw null;
    }

    public String toString() {
      throw null;
    }
  }
}
