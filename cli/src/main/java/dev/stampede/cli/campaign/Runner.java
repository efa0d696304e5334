package dev.stampede.cli.campaign;

import dev.stampede.cli.load.Job;
import dev.stampede.cli.load.Venue;
import dev.stampede.coordinator.Viewer;
import dev.stampede.coordinator.result.CampaignResult;
import dev.stampede.coordinator.result.RunResult;
import dev.stampede.coordinator.result.Stop;
import dev.stampede.coordinator.store.RunDirectory;
import dev.stampede.input.InputException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;

/** Takes a campaign through the runs that it still lacks. */
final class Runner {
  /** Endings that say nothing of the target, and that the next run would meet as well. */
  static final Set<Stop> CUT_SHORT =
      Set.of(Stop.INTERRUPTED, Stop.NODE_LOST, Stop.COORDINATOR_LOST, Stop.STORAGE_FAILED);

  private final Campaign campaign;
  private final CampaignDirectory directory;
  private final Progress progress;
  private final Findings findings;
  private final Commands commands;
  private final List<Slot> remaining = new ArrayList<>();
  private final CompletableFuture<Boolean> interrupted = new CompletableFuture<>();

  /**
   * Reads the results that the directory already holds. Those that match {@code again} do not
   * count.
   */
  Runner(
      Campaign campaign,
      CampaignDirectory directory,
      Predicate<RunResult> again,
      Progress progress) {
    this.campaign = campaign;
    this.directory = directory;
    this.progress = progress;
    this.findings = new Findings(campaign, directory.id());
    this.commands = new Commands(campaign, directory, interrupted);
    for (Slot slot : campaign.slots()) {
      directory
          .result(slot)
          .filter(again.negate())
          .ifPresentOrElse(result -> findings.add(slot, result), () -> remaining.add(slot));
    }
  }

  int finished() {
    return findings.size();
  }

  boolean over() {
    return remaining.isEmpty();
  }

  void interrupt() {
    interrupted.complete(true);
  }

  /** Saves the result as it stands, with the reason that the campaign stopped short, if it did. */
  CampaignResult save(Optional<String> halt) throws IOException {
    CampaignResult result = findings.result(halt);
    directory.save(result);
    return result;
  }

  /**
   * Runs the after commands that a killed process owed. What they clean up may be gone, so a
   * failure is only shown.
   */
  void tidy(boolean standing) throws IOException {
    for (Slot slot : campaign.slots()) {
      if (!(standing && directory.begun(slot))) {
        commands.after(slot).ifPresent(progress::say);
      }
    }
  }

  /** Runs what remains, one by one, and returns why it stopped short, if it did. */
  Optional<String> run(Venue venue, boolean standing) throws IOException {
    for (int i = 0; i < remaining.size(); i++) {
      Slot slot = remaining.get(i);
      if (interrupted.isDone()) {
        return Optional.of("The campaign was interrupted.");
      }
      Viewer viewer = progress.begin(remaining.subList(i, remaining.size()));
      // A standing cluster went on with a run whose client was killed, and it only needs
      // collecting.
      Optional<String> halt =
          standing && directory.begun(slot) ? Optional.empty() : commands.before(slot);
      try {
        if (halt.isEmpty()) {
          halt = run(slot, venue, viewer);
        }
      } finally {
        Optional<String> fault = commands.after(slot);
        halt = halt.or(() -> fault);
      }
      if (halt.isPresent()) {
        return halt;
      }
    }
    return Optional.empty();
  }

  private Optional<String> run(Slot slot, Venue venue, Viewer viewer) throws IOException {
    directory.discard(slot);
    RunResult result;
    try {
      Job job = job(slot);
      RunDirectory saved = RunDirectory.claim(directory.pathOf(slot), job.plan());
      result = venue.submit(job).await(saved, viewer).judged().result();
    } catch (InputException e) {
      if (findings.size() == 0) {
        throw e;
      }
      return Optional.of("Run " + slot.number() + " could not start: " + e.getMessage());
    }
    progress.end(slot, result);
    findings.add(slot, result);
    save(Optional.empty());
    return CUT_SHORT.contains(result.stop())
        ? Optional.of("The campaign stopped at run " + slot.number() + ".")
        : Optional.empty();
  }

  private Job job(Slot slot) {
    Duration pause = slot.number() == 1 ? Duration.ZERO : campaign.file().coolDown();
    return new Job(directory.jobId(slot), campaign.plan(slot), pause, slot.point().nodes());
  }
}
