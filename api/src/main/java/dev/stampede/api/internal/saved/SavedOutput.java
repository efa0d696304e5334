package dev.stampede.api.internal.saved;

import dev.stampede.input.InputException;
import dev.stampede.promotion.simulation.SweepReport;
import dev.stampede.results.CampaignResult;
import dev.stampede.results.Json;
import dev.stampede.results.RunResult;
import dev.stampede.results.SearchResult;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.results.report.Page;
import dev.stampede.results.store.SavedRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Something that a command left on the disk, and that has a report. */
public interface SavedOutput {
  int LARGEST_JSON = 256 << 20;

  /** The report's HTML. */
  String html();

  /** The results to list in JUnit XML. */
  default List<RunResult> runs() {
    throw new InputException("only a run or a campaign has thresholds to list.").at("--junit");
  }

  /** The run whose intervals to list. */
  default SavedRun intervals() {
    throw new InputException("only a single run has intervals. Name one run's directory.")
        .at("--intervals");
  }

  String name();

  /** Tells what a directory holds from the names of its files. */
  static SavedOutput in(Path directory) {
    Path campaign = directory.resolve(CampaignResult.FILE);
    Path search = directory.resolve(SearchResult.FILE);

    Path sweep = directory.resolve(SweepReport.FILE);
    if (Files.exists(sweep)) {
      return new Sweep(Json.read(sweep, LARGEST_JSON, SweepReport.class, "a sweep's result"));
    } else if (Files.exists(campaign)) {
      return new Campaign(
          directory,
          Json.read(campaign, LARGEST_JSON, CampaignResult.class, "a campaign's result"));
    } else if (Files.exists(search)) {
      return new Search(Json.read(search, LARGEST_JSON, SearchResult.class, "a search's result"));
    }
    return new Run(SavedRun.open(directory));
  }

  /** One run, finished or not. */
  record Run(SavedRun intervals) implements SavedOutput {
    private static final StopReason NO_RESULT =
        new StopReason(
            Stop.COORDINATOR_LOST,
            "The run has no result: it crashed, or is still going. These figures reach to its last saved interval.");

    @Override
    public String html() {
      return intervals.report(NO_RESULT).html();
    }

    @Override
    public List<RunResult> runs() {
      return List.of(intervals.result().orElseGet(() -> intervals.report(NO_RESULT).result()));
    }

    @Override
    public String name() {
      return intervals.plan().name();
    }
  }

  /** A campaign, with its runs in directories below it. */
  record Campaign(Path directory, CampaignResult result) implements SavedOutput {
    @Override
    public String html() {
      return Page.CAMPAIGN.html(name(), result);
    }

    @Override
    public List<RunResult> runs() {
      return result.runs().stream()
          .flatMap(
              run -> new Run(SavedRun.open(directory.resolve(run.directory()))).runs().stream())
          .toList();
    }

    @Override
    public String name() {
      return result.name();
    }
  }

  /** A search for the highest rate. */
  record Search(SearchResult result) implements SavedOutput {
    @Override
    public String html() {
      return Page.SEARCH.html(name(), result);
    }

    @Override
    public String name() {
      return result.name();
    }
  }

  /** A simulator's sweep. */
  record Sweep(SweepReport result) implements SavedOutput {
    @Override
    public String html() {
      return Page.SWEEP.html(name(), result);
    }

    @Override
    public String name() {
      return result.input().name();
    }
  }
}
