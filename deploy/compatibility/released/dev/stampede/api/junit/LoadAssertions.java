// Written by deploy/compatibility/refresh.
package dev.stampede.api.junit;

public final class LoadAssertions {
  LoadAssertions() {}

  public static void assertPassed(dev.stampede.api.CampaignSummary a) {
    throw null;
  }

  public static void assertPassed(dev.stampede.api.ComparisonSummary a) {
    throw null;
  }

  public static void assertPassed(dev.stampede.api.LoadResult a) {
    throw null;
  }

  public static void assertPassed(dev.stampede.api.SearchSummary a) {
    throw null;
  }
}
