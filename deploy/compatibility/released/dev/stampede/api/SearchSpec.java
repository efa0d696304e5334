// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class SearchSpec {
  SearchSpec() {}

  public SearchSpec confirmDuration(java.time.Duration a) {
    throw null;
  }

  public SearchSpec coolDown(java.time.Duration a) {
    throw null;
  }

  public SearchSpec maxRate(double a) {
    throw null;
  }

  public SearchSpec minRate(double a) {
    throw null;
  }

  public static SearchSpec of(LoadPlan a) {
    throw null;
  }

  public SearchSpec precision(double a) {
    throw null;
  }

  public SearchSpec startRate(double a) {
    throw null;
  }

  public SearchSpec trialDuration(java.time.Duration a) {
    throw null;
  }

  public SearchSpec tries(int a) {
    throw null;
  }
}
