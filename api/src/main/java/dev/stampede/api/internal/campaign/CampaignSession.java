package dev.stampede.api.internal.campaign;

import dev.stampede.api.internal.run.PlanRunner;
import dev.stampede.input.InputException;
import dev.stampede.results.CampaignResult;
import dev.stampede.results.RunResult;
import dev.stampede.results.Stop;
import dev.stampede.results.Verdict;
import dev.stampede.results.store.DurableFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A campaign in its directory, from finding the runs that are already there to saving its result.
 */
public final class CampaignSession implements AutoCloseable {
  /**
   * How a campaign is run.
   *
   * @param out its directory, or null for one under runs/
   * @param id fixes its id, so that the same campaign never sends a run twice
   * @param nodes the number of nodes that were asked for
   * @param standing whether it runs on a standing cluster
   * @param retry whether invalid and aborted runs are run again
   */
  public record Conditions(
      @Nullable Path out,
      @Nullable String id,
      @Nullable Integer nodes,
      boolean standing,
      boolean retry) {
    public Conditions {
      if (id != null && !id.matches("[A-Za-z0-9][\\w.-]{0,63}")) {
        throw new InputException(
                "an id is up to 64 letters, digits, dots, dashes and underscores, and starts with a letter or digit.")
            .at("--id");
      }
    }

    /** The campaign's directory, which is made now if it has no name. */
    public Path directory(Campaign campaign) {
      return DurableFiles.outOrNew(
          out == null && id != null ? Path.of("runs", id) : out, campaign.file().name());
    }
  }

  private final Campaign campaign;
  private final Conditions conditions;
  private final CampaignObserver observer;
  private final CampaignDirectory directory;
  private final CampaignFigures findings;

  /** Takes the directory, which no other process can then have. */
  public CampaignSession(
      Campaign campaign, Path path, Conditions conditions, CampaignObserver observer)
      throws IOException {
    this.campaign = campaign;
    this.conditions = conditions;
    this.observer = observer;
    this.directory =
        CampaignDirectory.open(path, conditions.id(), campaign.fingerprint(conditions.nodes()));
    this.findings = new CampaignFigures(campaign, directory.id());
  }

  public String id() {
    return directory.id();
  }

  /**
   * Reads the results that stand, and runs the after command that a killed process still owed one.
   * Returns whether any run is missing.
   */
  public boolean resume() throws IOException {
    CampaignHooks commands = new CampaignHooks(campaign, directory, new CompletableFuture<>());
    for (PlannedRun slot : campaign.slots()) {
      Optional<RunResult> earlier = directory.result(slot).filter(this::stands);
      if (earlier.isPresent()) {
        findings.add(slot, earlier.get());
        commands.settle(slot).ifPresent(observer::say);
      }
    }
    observer.opened(findings.size());
    directory.save(findings.result(Optional.empty()));
    return !findings.missing().isEmpty();
  }

  /**
   * Runs the missing runs one by one, and returns why it stopped short, if it did.
   *
   * @param onStop is handed what interrupts them
   */
  public Optional<String> run(PlanRunner planRunner, Consumer<Runnable> onStop) throws IOException {
    CampaignLoop loop = runner(planRunner);
    onStop.accept(loop::interrupt);
    return loop.run();
  }

  /** What runs the missing runs, for a caller that first queues them on a coordinator. */
  public CampaignLoop runner(PlanRunner planRunner) {
    return new CampaignLoop(campaign, directory, findings, observer, planRunner, this::runsAgain);
  }

  /** Saves the result. A halt is why the campaign stopped short. */
  public CampaignResult conclude(Optional<String> halt) throws IOException {
    CampaignResult result = findings.result(halt);
    directory.save(result);
    return result;
  }

  @Override
  public void close() throws IOException {
    directory.close();
  }

  /** A client that lost touch, or ran out of disk, may have saved less than the coordinator has. */
  private boolean stands(RunResult earlier) {
    boolean doubtful =
        conditions.standing()
            && (earlier.stop() == Stop.COORDINATOR_LOST || earlier.stop() == Stop.STORAGE_FAILED);
    return !doubtful && !runsAgain(earlier.verdict(), earlier.stop());
  }

  /**
   * A fixed id is for commands that a machine restarts, and there only a retry may send a run's
   * load again.
   */
  private boolean runsAgain(Verdict verdict, Stop stop) {
    return conditions.retry()
        ? !verdict.measuresTarget()
        : conditions.id() == null && CampaignLoop.CUT_SHORT.contains(stop);
  }
}
