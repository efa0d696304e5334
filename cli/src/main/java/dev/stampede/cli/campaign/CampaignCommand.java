package dev.stampede.cli.campaign;

import static java.util.Objects.requireNonNull;

import dev.stampede.api.internal.campaign.Campaign;
import dev.stampede.api.internal.campaign.CampaignCsv;
import dev.stampede.api.internal.campaign.CampaignLoop;
import dev.stampede.api.internal.campaign.CampaignSession;
import dev.stampede.api.internal.run.PlanRunner;
import dev.stampede.cli.console.FormatOptions;
import dev.stampede.cli.console.StatusLine;
import dev.stampede.cli.load.Interruption;
import dev.stampede.cli.load.PlanOptions;
import dev.stampede.cli.load.RunnerOptions;
import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import dev.stampede.results.CampaignResult;
import dev.stampede.results.Json;
import dev.stampede.results.Verdict;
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

  @Mixin private RunnerOptions where = new RunnerOptions();
  @Mixin private PlanOptions fields = new PlanOptions();
  @Mixin private FormatOptions output = new FormatOptions();

  @Option(names = "--print-plan", description = "Print each point's plan, and send nothing.")
  private boolean printPlan;

  @Override
  public Integer call() {
    FormatOptions.Format format = output.format();
    Campaign campaign =
        Campaign.read(
            file, PlanBuilder.read(file).set("repeats", repeats, "--repeats"), fields::fill);
    check(campaign);
    CampaignSession.Conditions conditions =
        new CampaignSession.Conditions(out, id, where.nodes(), where.standing(), retry);
    if (printPlan) {
      campaign.writePlans(streams().getOut()::print);
      return 0;
    }
    campaign.warnAboutTraces(streams().getErr()::println);
    Path path = conditions.directory(campaign);
    CampaignProgress progress = new CampaignProgress(campaign, new StatusLine(streams().getErr()));
    try (CampaignSession session = new CampaignSession(campaign, path, conditions, progress);
        Interruption interruption = new Interruption()) {
      Optional<String> halt =
          session.resume()
              ? run(campaign, session, path, progress, interruption)
              : Optional.empty();
      if (detach) {
        halt.ifPresent(progress::say);
        streams().getOut().println(session.id());
        return halt.isEmpty() ? 0 : Verdict.ABORTED.exitCode();
      }
      CampaignResult result = session.conclude(halt);
      streams()
          .getOut()
          .print(
              switch (format) {
                case TABLE -> CampaignText.table(result) + "Saved in " + path + "\n";
                case CSV -> CampaignCsv.pointsCsv(result);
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

  /** Returns why the campaign stopped short, if it did. */
  private Optional<String> run(
      Campaign campaign,
      CampaignSession session,
      Path path,
      CampaignProgress progress,
      Interruption interruption)
      throws IOException {
    String again = "the same command with --out " + path;
    try (PlanRunner planRunner = where.open()) {

      if (!where.standing() || campaign.file().hasCommands()) {
        progress.say("If it is cut short, " + again + " resumes it.");
        return session.run(planRunner, interruption::onSignal);
      }
      CampaignLoop runner = session.runner(planRunner);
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

  private CommandLine streams() {
    return requireNonNull(command).commandLine();
  }
}
