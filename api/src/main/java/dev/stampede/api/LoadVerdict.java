package dev.stampede.api;

import dev.stampede.results.Verdict;

/** The judgement on a run, campaign, search or comparison. */
public enum LoadVerdict {
  /** All that was asked for held. */
  PASSED,
  /**
   * The target missed a threshold, an error limit or verification; or a comparison found a
   * regression.
   */
  FAILED,
  /** It ended early: it was stopped, the target was down, or a node or the coordinator was lost. */
  ABORTED,
  /** The generator could not keep its schedule, so the figures do not describe the target. */
  INVALID;

  static LoadVerdict of(Verdict verdict) {
    return valueOf(verdict.name());
  }
}
