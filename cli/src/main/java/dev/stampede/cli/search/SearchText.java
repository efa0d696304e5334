package dev.stampede.cli.search;

import dev.stampede.cli.console.MeasureText;
import dev.stampede.cli.console.TextTable;
import dev.stampede.document.Scalars;
import dev.stampede.results.Measure;
import dev.stampede.results.SearchResult;
import dev.stampede.search.RateSearch;
import dev.stampede.units.Durations;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A search as a table for people. */
final class SearchText {

  private static final List<Measure> SHOWN =
      List.of(Measure.THROUGHPUT, Measure.P50, Measure.P99, Measure.ERRORS);

  private SearchText() {}

  /** The trials from the lowest rate to the highest, so that the knee shows. */
  static String table(SearchResult result) {
    List<String> head = new ArrayList<>(List.of("trial", "rate", "length"));
    SHOWN.forEach(measure -> head.add(measure.label()));
    head.add("reading");
    TextTable table = new TextTable().row(head);
    for (SearchResult.Trial trial :
        result.trials().stream()
            .sorted(Comparator.comparingDouble(SearchResult.Trial::rate))
            .toList()) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  trial.number() + " " + Scalars.format(trial.stage()),
                  Measure.THROUGHPUT.format(trial.rate()),
                  Durations.rounded(trial.total().seconds() * 1e6)));
      SHOWN.forEach(measure -> row.add(MeasureText.of(measure, Measure.allOf(trial.total()))));
      row.add(words(trial.reading()));
      table.row(row);
    }
    return (result.trials().isEmpty() ? "" : "\n" + table)
        + "\n"
        + MeasureText.verdict(result.verdict(), result.conclusion());
  }

  static String words(RateSearch.TrialOutcome reading) {
    return Scalars.format(reading).replace('_', ' ');
  }
}
