package dev.stampede.cli.campaign;

import static java.util.Objects.requireNonNull;

import dev.stampede.cli.console.FormatOptions;
import dev.stampede.cli.console.StatusLine;
import dev.stampede.cli.load.Interruption;
import dev.stampede.cli.load.PlanOptions;
import dev.stampede.cli.load.Venue;
import dev.stampede.cli.load.VenueOptions;
import dev.stampede.coordinator.result.CampaignResult;
import dev.stampede.coordinator.result.Json;
import dev.stampede.coordinator.result.RunResult;
import dev.stampede.coordinator.result.Stop;
import dev.stampede.coordinator.result.Verdict;
import dev.stampede.coordinator.store.Disk;
import dev.stampede.document.Draft;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stampede campaign}. */
@Command(
    name = "campaign",
    description = "Run a plan over a matrix of settings, with repeats.",
    footer = {
      "",
      "A small campaign:",
      "  plan: plan.yaml",
      "  repeats: 3",
      "  matrix:",
      "    workloads.kv.rate: [1k/s, 2k/s, 4k/s]",
      "    workloads.kv.memcached.value_size: [100, 4KB]",
      "",
      "Examples:",
      "  stampede campaign sizes.yaml --nodes 2 --out runs/sizes    # again to resume",
      "  stampede campaign sizes.yaml --repeats 5 --threshold 'p99 < 5ms' --csv"
    })
public final class CampaignCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;

  @Parameters(paramLabel = "FILE", description = "The campaign's file.")
  private Path file = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Save the campaign in this directory, or resume the one there. Default: a new one under runs/.")
  private @Nullable Path out;

  @Option(
      names = "--id",
      paramLabel = "ID",
      description =
          "Fix the campaign's id, so that the same command never sends a run twice. --out then defaults to runs/ID.")
  private @Nullable String id;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Run each point this many times, whatever the file says.")
  private @Nullable String repeats;

  @Option(names = "--retry", description = "On resuming, also run invalid and aborted runs again.")
  private boolean retry;

  @Option(
      names = "--detach",
      description = "Queue the runs on the coordinator, print the id, and leave.")
  private boolean detach;

  @Mixin private VenueOptions where = new VenueOptions();
  @Mixin private PlanOptions fields = new PlanOptions();
  @Mixin private FormatOptions output = new FormatOptions();

  @Option(names = "--print-plan", description = "Print each point's plan, and send nothing.")
  private boolean printPlan;

  @Override
  public Integer call() {
    FormatOptions.Format format = output.format();
    Campaign campaign =
        Campaign.read(file, Draft.read(file).set("repeats", repeats, "--repeats"), fields::fill);
    check(campaign);
    if (printPlan) {
      campaign.printPlans(streams().getOut());
      return 0;
    }
    campaign.warnAboutTraces(streams().getErr());
    Path path =
        Disk.outOrNew(
            out == null && id != null ? Path.of("runs", id) : out, campaign.file().name());
    try (CampaignDirectory directory =
            CampaignDirectory.open(path, id, campaign.fingerprint(where.nodes()));
        Interruption interruption = new Interruption()) {
      Progress progress = new Progress(campaign, new StatusLine(streams().getErr()));
      Findings findings = resume(campaign, directory, progress);
      Optional<String> halt =
          findings.missing().isEmpty()
              ? Optional.empty()
              : run(campaign, directory, findings, progress, interruption);
      if (detach) {
        halt.ifPresent(progress::say);
        streams().getOut().println(directory.id());
        return halt.isEmpty() ? 0 : Verdict.ABORTED.exitCode();
      }
      CampaignResult result = findings.result(halt);
      directory.save(result);
      streams()
          .getOut()
          .print(
              switch (format) {
                case TABLE -> CampaignText.table(result) + "Saved in " + path + "\n";
                case CSV -> CampaignText.pointsCsv(result);
                case JSON -> Json.pretty(result);
              });
      streams().getOut().flush();
      return result.verdict().exitCode();
    } catch (IOException e) {
      streams().getErr().println(path + ": cannot save the campaign: " + TextFile.reason(e) + ".");
      return Verdict.ABORTED.exitCode();
    }
  }

  private void check(Campaign campaign) {
    if (id != null && !id.matches("[A-Za-z0-9][\\w.-]{0,63}")) {
      throw new InputException(
              "an id is up to 64 letters, digits, dots, dashes and underscores, and starts with a letter or digit.")
          .at("--id");
    }
    campaign
        .mostNodes()
        .ifPresent(
            most -> {
              where.defaultNodes(most);
              if (requireNonNull(where.nodes()) < most) {
                throw new InputException(
                        "the matrix asks for "
                            + most
                            + " nodes. Give as many, or leave the flag out.")
                    .at("--nodes");
              }
            });
    where.check();
    where.needsCoordinator("--detach", detach);
    if (detach && campaign.file().hasCommands()) {
      throw new InputException(
              "the campaign's commands run on this machine, so it cannot go on alone.")
          .at("--detach");
    } else if (detach && output.format() != FormatOptions.Format.TABLE) {
      throw new InputException("a detached campaign has no result to print yet.").at("--detach");
    }
  }

  /**
   * Reads the results that stand, and runs the after command that a killed process still owed one.
   */
  private Findings resume(Campaign campaign, CampaignDirectory directory, Progress progress)
      throws IOException {
    Findings findings = new Findings(campaign, directory.id());
    Commands commands = new Commands(campaign, directory, new CompletableFuture<>());
    for (Slot slot : campaign.slots()) {
      Optional<RunResult> earlier = directory.result(slot).filter(this::stands);
      if (earlier.isPresent()) {
        findings.add(slot, earlier.get());
        commands.settle(slot).ifPresent(progress::say);
      }
    }
    progress.say(
        CampaignText.headline(campaign)
            + (findings.size() == 0 ? "" : ", " + findings.size() + " finished earlier"));
    directory.save(findings.result(Optional.empty()));
    return findings;
  }

  /** Returns why the campaign stopped short, if it did. */
  private Optional<String> run(
      Campaign campaign,
      CampaignDirectory directory,
      Findings findings,
      Progress progress,
      Interruption interruption)
      throws IOException {
    String again = "the same command with --out " + directory.path();
    try (Venue venue = where.open()) {
      Runner runner = new Runner(campaign, directory, findings, progress, venue, this::runsAgain);
      if (!where.standing() || campaign.file().hasCommands()) {
        progress.say("If it is cut short, " + again + " resumes it.");
        interruption.onSignal(runner::interrupt);
        return runner.run();
      }
      Optional<String> refusal = runner.queue();
      progress.say(
          "The coordinator goes on without this client: "
              + again
              + " collects the runs, and stampede stop --all ends them.");
      if (detach) {
        return refusal;
      }
      refusal.ifPresent(progress::say);
      interruption.onSignal(interruption::close);
      return runner.run();
    }
  }

  /** A client that lost touch, or ran out of disk, may have saved less than the coordinator has. */
  private boolean stands(RunResult earlier) {
    boolean doubtful =
        where.standing()
            && (earlier.stop() == Stop.COORDINATOR_LOST || earlier.stop() == Stop.STORAGE_FAILED);
    return !doubtful && !runsAgain(earlier.verdict(), earlier.stop());
  }

  /**
   * A fixed id is for commands that a machine restarts, and there only --retry may send a run's
   * load again.
   */
  private boolean runsAgain(Verdict verdict, Stop stop) {
    return retry ? !verdict.measuresTarget() : id == null && Runner.CUT_SHORT.contains(stop);
  }

  private CommandLine streams() {
    return requireNonNull(command).commandLine();
  }
}
