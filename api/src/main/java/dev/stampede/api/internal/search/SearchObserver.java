package dev.stampede.api.internal.search;

import dev.stampede.coordinator.Viewer;
import dev.stampede.results.SearchResult;
import dev.stampede.search.RateSearch;

/** Hears how a search is going, on the thread that runs it. */
public interface SearchObserver {
  /** A trial is about to start. Returns its viewer. */
  default Viewer begin(int number, RateSearch.Trial trial) {
    return new Viewer() {};
  }

  default void end(SearchResult.Trial trial) {}
}
