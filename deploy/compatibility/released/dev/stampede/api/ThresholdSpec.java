// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class ThresholdSpec {
  ThresholdSpec() {}

  public static ThresholdSpec errorsAtMost(double a) {
    throw null;
  }

  public static ThresholdSpec hitRatioAbove(double a) {
    throw null;
  }

  public static ThresholdSpec of(String a) {
    throw null;
  }

  public ThresholdSpec on(String a) {
    throw null;
  }

  public static ThresholdSpec percentileBelow(double a, java.time.Duration b) {
    throw null;
  }

  public static ThresholdSpec throughputAbove(double a) {
    throw null;
  }

  public String toString() {
    throw null;
  }
}
