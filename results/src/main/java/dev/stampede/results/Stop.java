package dev.stampede.results;

/** What ended a run. */
public enum Stop {
  GOAL(Verdict.PASSED),
  ERRORS(Verdict.FAILED),
  IDLE_TIMEOUT(Verdict.ABORTED),
  TARGET_DOWN(Verdict.ABORTED),
  NODE_LOST(Verdict.ABORTED),
  COORDINATOR_LOST(Verdict.ABORTED),
  INTERRUPTED(Verdict.ABORTED),
  STORAGE_FAILED(Verdict.ABORTED);

  private final Verdict best;

  Stop(Verdict best) {
    this.best = best;
  }

  /** The best verdict that a run which ended this way can get. */
  public Verdict best() {
    return best;
  }
}
