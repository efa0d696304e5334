// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class SavedResults {
  SavedResults() {}

  public static ComparisonSummary compare(java.nio.file.Path a, java.nio.file.Path b, String... c) {
    throw null;
  }

  public static CampaignSummary readCampaign(java.nio.file.Path a) {
    throw null;
  }

  public static LoadResult readRun(java.nio.file.Path a) {
    throw null;
  }

  public static SearchSummary readSearch(java.nio.file.Path a) {
    throw null;
  }
}
