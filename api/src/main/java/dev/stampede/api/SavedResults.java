package dev.stampede.api;

import dev.stampede.api.internal.compare.ComparedResult;
import dev.stampede.api.internal.compare.Comparer;
import dev.stampede.api.internal.compare.Margins;
import dev.stampede.api.internal.saved.SavedOutput;
import java.nio.file.Path;
import java.util.List;

/** Reads and compares the directories that the library or the command line saved. */
public final class SavedResults {
  private SavedResults() {}

  /**
   * Reads a run. One that crashed, or is still going, is aborted, with the figures of its logs.
   *
   * @throws InvalidInputException if the directory holds no run
   */
  public static LoadResult readRun(Path directory) {
    return StampedeException.translating(
        () -> new LoadResult(read(directory, SavedOutput.Run.class, "run").runs().get(0)));
  }

  /**
   * Reads a campaign.
   *
   * @throws InvalidInputException if the directory holds no campaign
   */
  public static CampaignSummary readCampaign(Path directory) {
    SavedOutput.Campaign saved = read(directory, SavedOutput.Campaign.class, "campaign");
    return new CampaignSummary(saved.directory(), saved.result());
  }

  /**
   * Reads a search.
   *
   * @throws InvalidInputException if the directory holds no search
   */
  public static SearchSummary readSearch(Path directory) {
    return new SearchSummary(read(directory, SavedOutput.Search.class, "search").result());
  }

  /**
   * Judges a run, campaign or search against a baseline, as {@code stampede compare} does.
   *
   * @param baseline a saved directory, or its JSON file
   * @param candidate the same for what is judged
   * @param margins how much worse it may be, as in {@code "5%"}, {@code "p99=1ms"} or {@code
   *     "p50=none"}. By default throughput, p50 and p99 may worsen by 10%, errors by 0.1 points and
   *     the hit ratio by 1.
   * @throws InvalidInputException if either cannot be read, or they have nothing in common
   */
  public static ComparisonSummary compare(Path baseline, Path candidate, String... margins) {
    return StampedeException.translating(
        () ->
            new ComparisonSummary(
                Comparer.compare(
                    ComparedResult.read(baseline),
                    ComparedResult.read(candidate),
                    Margins.parse(List.of(margins)))));
  }

  private static <T extends SavedOutput> T read(Path directory, Class<T> kind, String name) {
    SavedOutput saved = StampedeException.translating(() -> SavedOutput.in(directory));
    if (!kind.isInstance(saved)) {
      throw new InvalidInputException(directory + ": this is not the directory of a " + name + ".");
    }
    return kind.cast(saved);
  }
}
