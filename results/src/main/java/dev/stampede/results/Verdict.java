package dev.stampede.results;

/** The judgement on a run, and the exit code that goes with it. */
public enum Verdict {
  PASSED(0),
  FAILED(1),
  ABORTED(3),
  INVALID(4);

  private final int exitCode;

  Verdict(int exitCode) {
    this.exitCode = exitCode;
  }

  public int exitCode() {
    return exitCode;
  }

  /**
   * Whether a run's figures say how the target behaves, as those of an invalid or aborted one do
   * not.
   */
  public boolean measuresTarget() {
    return this == PASSED || this == FAILED;
  }
}
