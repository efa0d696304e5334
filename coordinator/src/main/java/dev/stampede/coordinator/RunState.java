package dev.stampede.coordinator;

/** How far a submitted run has come. */
public enum RunState {
  /** Behind another run, or in its pause. */
  QUEUED,
  /** Its turn has come, and too few nodes are there. */
  WAITING,
  /** The nodes connect to their targets. */
  PREPARING,
  RUNNING,
  /** It has a result, whatever the verdict. */
  FINISHED,
  /** A node could not run the plan, and nothing was sent. */
  REJECTED;

  public boolean over() {
    return this == FINISHED || this == REJECTED;
  }
}
