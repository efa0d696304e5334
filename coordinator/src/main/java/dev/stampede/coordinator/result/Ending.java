package dev.stampede.coordinator.result;

/** What ended a run early, and a sentence that says why. */
public record Ending(Stop stop, String reason) {
  public static final Ending INTERRUPTED = new Ending(Stop.INTERRUPTED, "The run was interrupted.");
}
