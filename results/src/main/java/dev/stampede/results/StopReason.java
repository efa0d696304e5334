package dev.stampede.results;

/** What ended a run early, and a sentence that says why. */
public record StopReason(Stop stop, String reason) {
  public static final StopReason INTERRUPTED =
      new StopReason(Stop.INTERRUPTED, "The run was interrupted.");
}
