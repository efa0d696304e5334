// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class MeasureEstimate {
  MeasureEstimate() {}

  public java.util.OptionalDouble high() {
    throw null;
  }

  public java.util.OptionalDouble low() {
    throw null;
  }

  public double mean() {
    throw null;
  }

  public String toString() {
    throw null;
  }

  public java.util.List<Double> values() {
    throw null;
  }
}
