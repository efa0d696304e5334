package dev.stampede.api.internal.campaign;

import java.util.Locale;

/** One run of a campaign. Its number and its repeat count from 1. */
public record PlannedRun(int number, Point point, int repeat) {
  /** Its number, padded so that names sort in the order of running. */
  String key() {
    return String.format(Locale.ROOT, "%04d", number);
  }

  /** Its run directory, relative to the campaign's. */
  String directory() {
    return CampaignDirectory.RUNS + "/" + key();
  }

  public String describe() {
    return point.name() + ", repeat " + repeat;
  }
}
