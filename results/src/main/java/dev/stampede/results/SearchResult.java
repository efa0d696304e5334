package dev.stampede.results;

import static java.util.Objects.requireNonNull;

import dev.stampede.search.RateSearch;
import dev.stampede.search.RateSearch.Limit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The content of search.json, which is rewritten after every trial. Rates are requests a second
 * over all workloads.
 *
 * @param verdict "passed" for a confirmed rate, "failed" for none, "invalid" when the generator was
 *     the limit, and "aborted" until the search is over
 * @param conclusion what was found and what limited it, in sentences
 * @param rate the highest rate that held, or null when none did
 * @param ceiling the lowest rate that did not hold, or null when all did
 * @param limit what kept the rate from going higher, or null until the search is over
 */
public record SearchResult(
    int format,
    String name,
    Verdict verdict,
    List<String> conclusion,
    @Nullable Double rate,
    boolean confirmed,
    @Nullable Double ceiling,
    @Nullable Limit limit,
    List<String> thresholds,
    List<Trial> trials) {
  public static final int FORMAT = 1;
  public static final String FILE = "search.json";

  public SearchResult {
    requireNonNull(name);
    requireNonNull(verdict);
    conclusion = List.copyOf(conclusion);
    thresholds = List.copyOf(thresholds);
    trials = List.copyOf(trials);
  }

  /**
   * One run at one rate. Its number counts from 1.
   *
   * @param reasons why it did not hold
   * @param directory its run directory, relative to the search's
   */
  public record Trial(
      int number,
      RateSearch.Stage stage,
      double rate,
      RateSearch.TrialOutcome reading,
      List<String> reasons,
      String directory,
      Figures total) {}
}
