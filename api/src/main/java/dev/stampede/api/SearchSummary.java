package dev.stampede.api;

import dev.stampede.api.internal.embedding.LibraryWording;
import dev.stampede.document.Scalars;
import dev.stampede.results.Json;
import dev.stampede.results.SearchResult;
import dev.stampede.search.RateSearch;
import java.util.List;
import java.util.OptionalDouble;

/**
 * How a search turned out. It passes with a confirmed rate, fails with none, and is invalid when
 * the generator was the limit. It is immutable.
 */
public final class SearchSummary {
  private final SearchResult result;

  SearchSummary(SearchResult result) {
    this.result = result;
  }

  /** Its name. */
  public String name() {
    return result.name();
  }

  /** The verdict. */
  public LoadVerdict verdict() {
    return LoadVerdict.of(result.verdict());
  }

  /** Whether the verdict is {@link LoadVerdict#PASSED}. */
  public boolean passed() {
    return verdict() == LoadVerdict.PASSED;
  }

  /** What was found and what limited it, in sentences. */
  public List<String> conclusion() {
    return LibraryWording.of(result.conclusion());
  }

  /**
   * The highest rate that held, and held again in a longer trial. It is empty when there is none.
   */
  public OptionalDouble rate() {
    return Optionals.of(result.confirmed() ? result.rate() : null);
  }

  /** The lowest rate that did not hold. It is empty when all did. */
  public OptionalDouble ceiling() {
    return Optionals.of(result.ceiling());
  }

  /** The trials in the order in which they ran. */
  public List<RateTrial> trials() {
    return result.trials().stream().map(RateTrial::new).toList();
  }

  /** The text of search.json. */
  public String toJson() {
    return Json.pretty(result);
  }

  @Override
  public String toString() {
    return name() + ": " + String.join(" ", conclusion());
  }

  /** One run at one rate. */
  public static final class RateTrial {
    private final SearchResult.Trial trial;

    RateTrial(SearchResult.Trial trial) {
      this.trial = trial;
    }

    /** The rate that was offered, over all workloads. */
    public double rate() {
      return trial.rate();
    }

    /** Whether the target kept up and held the thresholds. */
    public boolean held() {
      return trial.reading() == RateSearch.TrialOutcome.HELD;
    }

    /** Why it did not hold, in sentences. */
    public List<String> reasons() {
      return List.copyOf(trial.reasons());
    }

    /** The figures of its measured phase. */
    public LoadStats stats() {
      return new LoadStats(trial.total());
    }

    @Override
    public String toString() {
      return SpecFields.rate(rate()) + ": " + Scalars.format(trial.reading());
    }
  }
}
