package dev.stampede.api.internal.campaign;

import static java.util.Objects.requireNonNullElseGet;

import dev.stampede.api.internal.run.ApiUnreachableException;
import dev.stampede.api.internal.run.Job;
import dev.stampede.api.internal.run.PlanRunner;
import dev.stampede.coordinator.Viewer;
import dev.stampede.input.InputException;
import dev.stampede.results.Outcome;
import dev.stampede.results.RunResult;
import dev.stampede.results.Stop;
import dev.stampede.results.Verdict;
import dev.stampede.results.store.RunDirectory;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Takes a campaign through the runs that it still lacks, on one {@link PlanRunner}. */
public final class CampaignLoop {
  /** Endings that say nothing of the target, and that the next run would meet as well. */
  static final Set<Stop> CUT_SHORT =
      Set.of(Stop.INTERRUPTED, Stop.NODE_LOST, Stop.COORDINATOR_LOST, Stop.STORAGE_FAILED);

  private final Campaign campaign;
  private final CampaignDirectory directory;
  private final CampaignFigures findings;
  private final CampaignObserver progress;
  private final PlanRunner planRunner;
  private final CampaignRunIds attempts;
  private final CampaignHooks commands;
  private final List<PlannedRun> remaining;
  private final CompletableFuture<Boolean> interrupted = new CompletableFuture<>();

  /**
   * By number, the runs that this client queued. Submitting a rejected one again would rerun it.
   */
  private final Map<Integer, PlanRunner.SubmittedJob> tickets = new HashMap<>();

  /** How many of the remaining runs, from the first, are in a standing cluster's queue. */
  private int queued;

  private int rejected;

  /** Whether the last run that was collected had been stopped since this client came. */
  private boolean justStopped;

  CampaignLoop(
      Campaign campaign,
      CampaignDirectory directory,
      CampaignFigures findings,
      CampaignObserver progress,
      PlanRunner planRunner,
      BiPredicate<Verdict, Stop> again) {
    this.campaign = campaign;
    this.directory = directory;
    this.findings = findings;
    this.progress = progress;
    this.planRunner = planRunner;
    this.attempts =
        new CampaignRunIds(directory.jobPrefix(), planRunner.runs(directory.jobPrefix()), again);
    this.commands = new CampaignHooks(campaign, directory, interrupted);
    for (PlannedRun slot : findings.missing()) {
      // A result that the cluster can no longer improve on stands as it was saved.
      directory
          .result(slot)
          .filter(saved -> !attempts.submitted(slot) && !again.test(saved.verdict(), saved.stop()))
          .ifPresent(saved -> findings.add(slot, saved));
    }
    this.remaining = findings.missing();
  }

  public void interrupt() {
    interrupted.complete(true);
    planRunner.interrupt();
  }

  /**
   * Hands a standing cluster as many of the remaining runs as it takes, and returns why it took no
   * more, if it refused one.
   */
  public Optional<String> queue() throws IOException {
    directory.commit();
    try {
      for (; queued < remaining.size(); queued++) {
        PlannedRun slot = remaining.get(queued);
        PlanRunner.SubmittedJob ticket = planRunner.submit(job(slot));
        if (!attempts.submitted(slot)) {
          tickets.put(slot.number(), ticket);
        }
      }
      return Optional.empty();
    } catch (InputException e) {
      if (queued == 0) {
        releaseIfUnused();
        throw e;
      }
      return Optional.of(
          "Only "
              + queued
              + " of "
              + remaining.size()
              + " runs are queued, and a client must add the rest. "
              + e.getMessage());
    }
  }

  /** Runs or collects what remains, one by one, and returns why it stopped short, if it did. */
  public Optional<String> run() throws IOException {
    for (PlannedRun slot : campaign.slots()) {
      if (!attempts.submitted(slot)) {
        commands.settle(slot).ifPresent(progress::say);
      }
    }
    for (int i = 0; i < remaining.size(); i++) {
      if (interrupted.isDone()) {
        return Optional.of("The campaign was interrupted.");
      }
      Optional<String> halt =
          betweenCommands(remaining.get(i), progress.begin(remaining.subList(i, remaining.size())));
      if (halt.isPresent()) {
        return halt;
      }
    }
    return Optional.empty();
  }

  private Optional<String> betweenCommands(PlannedRun slot, Viewer viewer) throws IOException {
    Optional<String> halt = attempts.submitted(slot) ? Optional.empty() : commands.before(slot);
    try {
      if (halt.isEmpty()) {
        halt = runOne(slot, viewer);
      }
    } finally {
      Optional<String> fault = commands.settle(slot);
      halt = halt.or(() -> fault);
    }
    return halt;
  }

  private Optional<String> runOne(PlannedRun slot, Viewer viewer) throws IOException {
    RunResult result;
    try {
      if (queued > 0 && queued < remaining.size()) {
        if (!queueStopped()) {
          queue();
        } else if (slot.number() >= remaining.get(queued).number()) {
          return Optional.of("The campaign's queued runs were stopped.");
        }
      }
      Outcome outcome = await(slot, viewer);
      if (queued > 0 && outcome instanceof Outcome.Rejected refusal) {
        progress.say(couldNotStart(slot, refusal.reason()));
        if (++rejected == remaining.size()) {
          releaseIfUnused();
        }
        return Optional.empty();
      }
      result = outcome.judged().result();
    } catch (InputException | ApiUnreachableException e) {
      if (e instanceof InputException && findings.size() == 0 && queued == 0) {
        releaseIfUnused();
        throw e;
      }
      return Optional.of(couldNotStart(slot, e.getMessage()));
    }
    justStopped = result.stop() == Stop.INTERRUPTED && !attempts.over(slot);
    progress.end(slot, result);
    findings.add(slot, result);
    directory.save(findings.result(Optional.empty()));
    // A queue goes on whatever became of one run, and an old ending says nothing of the present.
    boolean stops = queued == 0 && !attempts.submitted(slot) && CUT_SHORT.contains(result.stop());
    return stops
        ? Optional.of("The campaign stopped at run " + slot.number() + ".")
        : Optional.empty();
  }

  /**
   * Whether to add no more runs for now. When only one was stopped, the next ends otherwise and the
   * campaign goes on. The back of the queue tells a client that is still fetching older runs.
   */
  private boolean queueStopped() {
    PlannedRun last = remaining.get(queued - 1);
    String id = attempts.id(last);
    return justStopped
        || (!attempts.over(last)
            && planRunner.runs(id).stream()
                .anyMatch(run -> run.id().equals(id) && run.stop() == Stop.INTERRUPTED));
  }

  private Outcome await(PlannedRun slot, Viewer viewer) throws IOException {
    Job job = job(slot);
    directory.discard(slot);
    RunDirectory saved = RunDirectory.claim(directory.pathOf(slot), job.plan());
    PlanRunner.SubmittedJob ticket;
    try {
      ticket = requireNonNullElseGet(tickets.remove(slot.number()), () -> planRunner.submit(job));
    } catch (InputException | ApiUnreachableException e) {
      saved.abandon();
      throw e;
    }
    return ticket.await(saved, viewer);
  }

  /** The directory holds the id by which runs on a cluster are found, and must then keep it. */
  private void releaseIfUnused() {
    if (findings.size() == 0 && !attempts.any()) {
      directory.release();
    }
  }

  private static String couldNotStart(PlannedRun slot, @Nullable String why) {
    return "Run " + slot.number() + " could not start. " + why;
  }

  private Job job(PlannedRun slot) {
    Duration pause = slot.number() == 1 ? Duration.ZERO : campaign.file().coolDown();
    return new Job(attempts.id(slot), campaign.plan(slot), pause, slot.point().nodes());
  }
}
