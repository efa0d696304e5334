package dev.stampede.api.internal.search;

import dev.stampede.api.internal.run.ApiUnreachableException;
import dev.stampede.api.internal.run.Job;
import dev.stampede.api.internal.run.PlanRunner;
import dev.stampede.coordinator.Viewer;
import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Threshold;
import dev.stampede.results.Json;
import dev.stampede.results.Measure;
import dev.stampede.results.RunResult;
import dev.stampede.results.SearchResult;
import dev.stampede.results.Verdict;
import dev.stampede.results.report.Page;
import dev.stampede.results.store.DurableFiles;
import dev.stampede.results.store.RunDirectory;
import dev.stampede.search.RateSearch;
import dev.stampede.search.RateSearch.Finding;
import dev.stampede.search.RateSearch.Limit;
import dev.stampede.search.RateSearch.TrialOutcome;
import dev.stampede.search.SearchRange;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Runs the trials that a {@link RateSearch} asks for, and saves what is known after each. */
public final class Search {
  /** A power of two, so that doubling comes back to the rate that was in doubt. */
  private static final int RESTART_DIVISOR = 8;

  private final TrialSource plans;
  private final SearchRange range;
  private final Duration coolDown;

  private final TrialJudge judge;
  private final List<SearchResult.Trial> trials = new ArrayList<>();
  private RateSearch rates;
  private @Nullable Path directory;
  private boolean restarted;

  public Search(TrialSource plans, SearchRange range, Duration coolDown) {
    this.plans = plans;
    this.judge = new TrialJudge(plans.settled());
    this.range = range;
    this.rates = new RateSearch(range);
    this.coolDown = coolDown;
  }

  /** The search of a user's plan. */
  public static Search of(PlanBuilder plan, SearchSettings settings) {
    TrialPlans plans = new TrialPlans(plan, settings);
    return new Search(
        plans, settings.range(plans.plannedRate(), plans.duration()), settings.coolDown());
  }

  public Plan firstPlan() {
    return plans.of(new RateSearch(range).next().orElseThrow());
  }

  /** Takes a directory, which must hold no search, to save the trials and the result in. */
  public void saveIn(Path path) {
    DurableFiles.takeEmpty(path, List.of("trials/01", SearchCsv.FILE));
    directory = path;
  }

  public SearchResult run(PlanRunner runner, SearchObserver observer) throws IOException {
    while (rates.next().isPresent()) {
      RateSearch.Trial trial = rates.next().get();
      int number = trials.size() + 1;
      String place = String.format(Locale.ROOT, "trials/%02d", number);
      Plan plan = plans.of(trial);
      Viewer viewer = observer.begin(number, trial);
      RunResult result;
      try {
        Job job = new Job(Job.newId(), plan, trials.isEmpty() ? Duration.ZERO : coolDown, null);
        result =
            runner
                .submit(job)
                .await(
                    directory == null ? null : RunDirectory.claim(directory.resolve(place), plan),
                    viewer)
                .judged()
                .result();
      } catch (InputException | ApiUnreachableException e) {
        if (trials.isEmpty()) {
          throw e;
        }
        return halt(
            Verdict.ABORTED, "Trial " + number + " could not run.", List.of(e.getMessage()));
      }
      if (result.verdict() == Verdict.ABORTED) {
        return halt(
            Verdict.ABORTED,
            "The trial at " + rate(trial.rate()) + " was aborted.",
            result.reasons());
      }
      TrialJudge.Judgement judged = judge.judge(plan, result);
      double light = Math.max(range.min(), trial.rate() / RESTART_DIVISOR);
      boolean restart = judged.doubtful() && !restarted && light <= trial.rate() / 2;
      if (restart) {
        String why =
            "The requests still in flight may be a queue, so the search starts again at "
                + rate(light)
                + ".";
        judged = new TrialJudge.Judgement(TrialOutcome.MISSED, List.of(why), true);
      }
      trials.add(
          new SearchResult.Trial(
              number,
              trial.stage(),
              trial.rate(),
              judged.reading(),
              judged.reasons(),
              place,
              result.total()));
      observer.end(trials.get(number - 1));
      if (number == 1
          && result.total().completed() == 0
          && result.total().errors() > 0
          && judged.reading() == TrialOutcome.MISSED) {
        return halt(
            Verdict.FAILED,
            "Nothing succeeded in the first trial. Mend the plan, or lower --start-rate.",
            result.reasons());
      }
      if (restart) {
        restarted = true;
        rates =
            new RateSearch(
                new SearchRange(light, range.min(), range.max(), range.precision(), range.tries()));
      } else {
        rates.record(judged.reading());
      }
      save(Verdict.ABORTED, List.of("The search is not over."), null);
    }
    return conclude(rates.finding());
  }

  private SearchResult conclude(Finding found) throws IOException {
    List<String> sentences = new ArrayList<>();
    if (found.rate() == null || !found.confirmed()) {
      sentences.add(
          trials.stream().anyMatch(trial -> trial.reading() == TrialOutcome.HELD)
              ? "No rate held its confirmation, though short trials held."
              : "No rate held.");
    } else {
      sentences.add("The highest rate that holds is " + rate(found.rate()) + ".");
    }
    if (found.ceiling() == null) {
      sentences.add("That is --max-rate, so the target may take more.");
    } else {
      boolean generator = found.limit() == Limit.GENERATOR;
      TrialOutcome blamed = generator ? TrialOutcome.GENERATOR_LIMITED : TrialOutcome.MISSED;
      double ceiling = found.ceiling();
      sentences.add(
          generator
              ? "The generator was the limit at "
                  + rate(ceiling)
                  + ", not the target, which may take more."
              : "The target missed " + rate(ceiling) + ".");
      trials.stream()
          .filter(trial -> trial.rate() == ceiling && trial.reading() == blamed)
          .reduce((earlier, later) -> later)
          .ifPresent(trial -> sentences.addAll(trial.reasons()));
    }
    return save(
        found.limit() == Limit.GENERATOR
            ? Verdict.INVALID
            : found.confirmed() ? Verdict.PASSED : Verdict.FAILED,
        sentences,
        found.limit());
  }

  private SearchResult halt(Verdict verdict, String why, List<String> reasons) throws IOException {
    List<String> sentences = new ArrayList<>(List.of(why));
    sentences.addAll(reasons);
    Double held = rates.finding().rate();
    if (held != null) {
      sentences.add("Until then, " + rate(held) + " had held.");
    }
    return save(verdict, sentences, null);
  }

  private SearchResult save(Verdict verdict, List<String> conclusion, @Nullable Limit limit)
      throws IOException {
    Finding found = rates.finding();
    Plan plan = plans.base();
    SearchResult result =
        new SearchResult(
            SearchResult.FORMAT,
            plan.name(),
            verdict,
            conclusion,
            found.rate(),
            found.confirmed(),
            found.ceiling(),
            limit,
            plan.thresholds().stream().map(Threshold::text).toList(),
            List.copyOf(trials));
    if (directory != null) {
      DurableFiles.replace(directory.resolve(SearchResult.FILE), Json.pretty(result));
      DurableFiles.replace(directory.resolve(SearchCsv.FILE), SearchCsv.of(result));
      DurableFiles.replace(directory.resolve(Page.FILE), Page.SEARCH.html(result.name(), result));
    }
    return result;
  }

  private static String rate(double rate) {
    return Measure.THROUGHPUT.format(rate);
  }
}
