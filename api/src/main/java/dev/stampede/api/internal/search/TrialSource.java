package dev.stampede.api.internal.search;

import dev.stampede.plan.Plan;
import dev.stampede.search.RateSearch;

/** Makes the plans of a search's trials. */
public interface TrialSource {
  /** The plan whose highest rate is sought. */
  Plan base();

  Plan of(RateSearch.Trial trial);
}
