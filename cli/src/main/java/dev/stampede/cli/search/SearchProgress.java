package dev.stampede.cli.search;

import dev.stampede.api.internal.search.SearchObserver;
import dev.stampede.cli.console.LiveLine;
import dev.stampede.cli.console.MeasureText;
import dev.stampede.cli.console.StatusLine;
import dev.stampede.coordinator.Viewer;
import dev.stampede.document.Scalars;
import dev.stampede.results.Measure;
import dev.stampede.results.SearchResult;
import dev.stampede.search.RateSearch;

/** Shows which trial of a search is going, and how each came out. */
record SearchProgress(StatusLine status) implements SearchObserver {
  @Override
  public Viewer begin(int number, RateSearch.Trial trial) {
    status.keep(
        "["
            + number
            + "] "
            + Scalars.format(trial.stage())
            + " at "
            + Measure.THROUGHPUT.format(trial.rate()));
    return new LiveLine(status, () -> "");
  }

  @Override
  public void end(SearchResult.Trial trial) {
    status.keep(
        "  "
            + SearchText.words(trial.reading())
            + ": "
            + MeasureText.brief(Measure.allOf(trial.total())));
    trial.reasons().forEach(reason -> status.keep("  " + reason));
  }
}
