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
import dev.stampede.coordinator.result.Verdict;
import dev.stampede.coordinator.store.Disk;
import dev.stampede.document.Draft;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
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
      "  stampede campaign sizes.yaml --nodes 2 --out runs/sizes      (again to resume)",
      "  stampede campaign sizes.yaml --repeats 5 --threshold 'p99 < 5ms' --csv"
    })
public final class CampaignCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;

  @Parameters(paramLabel = "FILE", description = "The campaign's file.")
  private Path file = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Save the campaign in this directory, or resume the one there.")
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
    Path path =
        Disk.outOrNew(
            out == null && id != null ? Path.of("runs", id) : out, campaign.file().name());
    try (CampaignDirectory directory =
            CampaignDirectory.open(path, id, campaign.fingerprint(where.nodes()));
        Interruption interruption = new Interruption()) {
      CampaignResult result = run(campaign, directory, interruption);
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
    if (id != null && !id.matches("\\w[\\w.-]{0,63}")) {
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
  }

  private CampaignResult run(
      Campaign campaign, CampaignDirectory directory, Interruption interruption)
      throws IOException {
    Progress progress = new Progress(campaign, new StatusLine(streams().getErr()));
    Runner runner = new Runner(campaign, directory, this::runsAgain, progress);
    progress.say(
        CampaignText.headline(campaign)
            + (runner.finished() == 0 ? "" : ", " + runner.finished() + " finished earlier"));
    runner.tidy(false);
    CampaignResult earlier = runner.save(Optional.empty());
    if (runner.over()) {
      return earlier;
    }
    progress.say(
        "If it is cut short, the same command with --out " + directory.path() + " resumes it.");
    try (Venue venue = where.open()) {
      interruption.onSignal(runner::interrupt);
      interruption.onSignal(venue::interrupt);
      return runner.save(runner.run(venue, false));
    }
  }

  /**
   * A fixed id is for commands that a machine restarts, and there only --retry may send a run's
   * load again.
   */
  private boolean runsAgain(RunResult earlier) {
    return retry
        ? !earlier.verdict().measuresTarget()
        : id == null && Runner.CUT_SHORT.contains(earlier.stop());
  }

  private CommandLine streams() {
    return requireNonNull(command).commandLine();
  }
}
