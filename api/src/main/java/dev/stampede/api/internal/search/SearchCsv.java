package dev.stampede.api.internal.search;

import dev.stampede.document.Csv;
import dev.stampede.results.Measure;
import dev.stampede.results.SearchResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A search's trials as CSV. */
public final class SearchCsv {
  static final String FILE = "search.csv";

  private SearchCsv() {}

  public static String of(SearchResult result) {
    List<String> head =
        new ArrayList<>(
            List.of("search", "trial", "stage", "rate", "reading", "directory", "seconds"));
    Stream.of(Measure.values()).map(Measure::key).forEach(head::add);
    StringBuilder csv = new StringBuilder(Csv.row(head));
    for (SearchResult.Trial trial : result.trials()) {
      List<@Nullable Object> row = new ArrayList<>();
      Collections.addAll(
          row,
          result.name(),
          trial.number(),
          trial.stage(),
          trial.rate(),
          trial.reading(),
          trial.directory(),
          trial.total().seconds());
      Map<String, Double> measures = Measure.allOf(trial.total());
      Stream.of(Measure.values()).forEach(measure -> row.add(measures.get(measure.key())));
      csv.append(Csv.row(row));
    }
    return csv.toString();
  }
}
