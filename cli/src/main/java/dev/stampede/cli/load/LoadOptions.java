package dev.stampede.cli.load;

import static java.util.Objects.requireNonNull;

import dev.stampede.api.internal.files.TraceSurveys;
import dev.stampede.api.internal.run.Job;
import dev.stampede.api.internal.run.PlanRunner;
import dev.stampede.api.internal.run.SingleRun;
import dev.stampede.cli.console.Console;
import dev.stampede.cli.console.Flags;
import dev.stampede.cli.console.NativeConsole;
import dev.stampede.coordinator.api.RunStatus;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.YamlWriter;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.results.Outcome;
import dev.stampede.results.store.RunDirectory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The flags of every command that makes load. A command fills a {@link PlanBuilder} and hands it to
 * {@link #run}.
 */
public final class LoadOptions {

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Mixin private RunnerOptions where = new RunnerOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Save the run in this directory. Default: a new one under runs/, but none for memaslap and polyclt.")
  private @Nullable Path out;

  @Option(
      names = "--run-id",
      paramLabel = "ID",
      description =
          "The run's id on the coordinator. Giving it again follows that run, and sends no load twice.")
  private @Nullable String runId;

  @Option(
      names = "--detach",
      description = "Queue the run on the coordinator, print its id, and leave.")
  private boolean detach;

  @Mixin private PlanOptions fields = new PlanOptions();

  @Option(names = "--print-plan", description = "Print the plan as YAML, and send nothing.")
  private boolean printPlan;

  private final TraceSurveys traces = new TraceSurveys();

  /** Where a run is saved when {@code --out} is not given. */
  public enum Saving {
    UNDER_RUNS,
    NOWHERE
  }

  /** Runs with Stampede's own console, saving under {@code runs/}, and returns the exit code. */
  public int run(PlanBuilder builder) {
    return run(
        builder,
        Saving.UNDER_RUNS,
        plan -> new NativeConsole(plan, commandLine().getOut(), commandLine().getErr()));
  }

  /** Applies these flags to the builder, runs it or prints it, and returns the exit code. */
  public int run(PlanBuilder builder, Saving saving, Function<Plan, Console> consoles) {
    Plan plan = plan(builder);
    if (printPlan) {
      commandLine().getOut().print(YamlWriter.write(plan));
      return 0;
    }
    traces.warn(plan, commandLine().getErr()::println);
    Job job = new Job(runId == null ? Job.newId() : runId, plan, Duration.ZERO, null);
    if (detach) {
      try (PlanRunner runner = where.open()) {
        runner.submit(job);
      }
      commandLine().getOut().println(job.id());
      return 0;
    }
    where.getReady(plan);
    Console console = consoles.apply(plan);
    SingleRun run =
        out == null && saving == Saving.UNDER_RUNS
            ? SingleRun.savedUnderRuns(job)
            : SingleRun.savedIn(out, job);
    try (Interruption interruption = new Interruption();
        PlanRunner runner = run.attempt(where::open)) {
      interruption.onSignal(runner::interrupt);
      int exit = conclude(run.on(runner, console), run.directory(), console);
      commandLine().getOut().flush();
      return exit;
    }
  }

  /** Shows how a run turned out, and returns the exit code. */
  public static int conclude(Outcome outcome, @Nullable RunDirectory directory, Console console) {
    Outcome.Judged judged = outcome.judged();
    console.finished(judged, directory == null ? null : directory.path());
    return judged.result().verdict().exitCode();
  }

  /** Makes {@code --nodes} default to this many. */
  public void defaultNodes(int count) {
    where.defaultNodes(count);
  }

  /**
   * Takes the directory from a command's own option, if that was given, in place of {@code --out}.
   */
  public void saveIn(@Nullable Path directory, String option) {
    if (directory != null && out != null && !out.equals(directory)) {
      throw new InputException(option + " and --out both name the run directory. Give one.");
    }
    out = directory == null ? out : directory;
  }

  /** The directory that the user named for the run. */
  public @Nullable Path out() {
    return out;
  }

  /** Whether the load comes from a standing cluster, and so not from this host. */
  public boolean standing() {
    return where.standing();
  }

  public TraceSurveys traces() {
    return traces;
  }

  public boolean printsPlan() {
    return printPlan;
  }

  /** Starts where these flags say that plans run. The caller closes it. */
  public PlanRunner openRunner() {
    if (detach || runId != null) {
      throw new InputException("this makes many runs, and steers each by the last.")
          .at(detach ? "--detach" : "--run-id");
    }
    return where.open();
  }

  /** Applies these flags to a builder, and gives its plan. */
  public Plan plan(PlanBuilder builder) {
    where.check();
    where.needsCoordinator("--detach", detach);
    where.needsCoordinator("--run-id", runId != null);
    if (runId != null) {
      Flags.parse("--run-id", runId, RunStatus::checkId);
    }
    if (detach && out != null) {
      throw new InputException(
              "a detached run has nothing to save yet. Fetch it later with stampede status RUN --out DIR.")
          .at("--out");
    }
    return fields.fill(builder).bind(Plan.class);
  }

  private CommandLine commandLine() {
    return requireNonNull(command).commandLine();
  }
}
