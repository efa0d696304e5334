package dev.stampede.api.internal.search;

import dev.stampede.plan.Plan;
import dev.stampede.search.RateSearch;

/** Makes the plans of a search's trials. */
public interface TrialSource {
  /** The plan whose highest rate is sought. */
  Plan base();

  Plan of(RateSearch.Trial trial);

  /**
   * Whether a trial is measured only once its load has settled, so that as many requests are in
   * flight at its start as at its end.
   */
  default boolean settled() {
    return false;
  }
}
