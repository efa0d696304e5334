package dev.stampede.cli.cluster;

import static java.util.Objects.requireNonNull;

import dev.stampede.api.internal.remote.ApiClient;
import dev.stampede.api.internal.remote.RemoteRuns;
import dev.stampede.api.internal.remote.RunDownload;
import dev.stampede.api.internal.remote.RunFollower;
import dev.stampede.cli.console.Console;
import dev.stampede.cli.console.NativeConsole;
import dev.stampede.cli.load.LoadOptions;
import dev.stampede.coordinator.RunState;
import dev.stampede.coordinator.api.ClusterStatus;
import dev.stampede.coordinator.api.RunStatus;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import dev.stampede.plan.Plan;
import dev.stampede.results.Json;
import dev.stampede.results.store.RunDirectory;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stampede status}. */
@Command(
    name = "status",
    description = "Show a standing cluster's nodes and runs, or follow or fetch one run.",
    footer = {
      "",
      "Examples:",
      "  stampede status",
      "  stampede status nightly-42 --follow --out results"
    })
public final class StatusCommand implements Callable<Integer> {
  private static final int RUNS_SHOWN = 20;

  @Spec private @Nullable CommandSpec command;

  @Parameters(arity = "0..1", paramLabel = "RUN", description = "A run's id.")
  private @Nullable String id;

  @Option(
      names = "--follow",
      description =
          "Show the run, by default the current one, until it ends, and exit with its verdict. Ctrl-C leaves it running.")
  private boolean follow;

  @Option(names = "--out", paramLabel = "DIR", description = "Fetch the run's directory.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print the status as JSON.")
  private boolean json;

  @Mixin private ClientOptions coordinator = new ClientOptions();

  @Override
  public Integer call() {
    if (json && follow) {
      throw new InputException("--follow prints a run as it goes, and has no JSON form.")
          .at("--json");
    } else if (out != null && id == null && !follow) {
      throw new InputException("say which run to fetch: stampede status RUN --out DIR.")
          .at("--out");
    }
    ApiClient api = coordinator.client();
    try {
      if (follow) {
        return follow(api, new RemoteRuns(api).orCurrent(id));
      } else if (id != null) {
        show(api, api.status(id));
      } else {
        ClusterStatus cluster = api.cluster();
        printer().print(json ? Json.pretty(cluster) : StatusText.of(cluster, api.runs(RUNS_SHOWN)));
      }
      return 0;
    } catch (IOException e) {
      throw new InputException("cannot write the run's files: " + TextFile.reason(e) + ".");
    }
  }

  private void show(ApiClient api, RunStatus run) throws IOException {
    if (out != null) {
      RunDirectory directory = RunDirectory.claim(out, plan(api, run));
      RunDownload.files(api, run.id(), directory.path(), Set.of(RunDirectory.PLAN));
    }
    printer()
        .print(
            json
                ? Json.pretty(run)
                : StatusText.of(run) + (out == null ? "" : "Saved in " + out + "\n"));
  }

  private int follow(ApiClient api, String run) throws IOException {
    Plan plan = plan(api, api.status(run));
    PrintWriter err = requireNonNull(command).commandLine().getErr();
    RunDirectory directory = out == null ? null : RunDirectory.claim(out, plan);
    Console console = new NativeConsole(plan, printer(), err);
    return LoadOptions.conclude(
        new RunFollower(api, run, plan, err::println, () -> false).follow(directory, console),
        directory,
        console);
  }

  private static Plan plan(ApiClient api, RunStatus run) throws IOException {
    if (run.state() == RunState.REJECTED) {
      throw new InputException(StatusText.of(run).strip());
    }
    return new RemoteRuns(api).plan(run.id());
  }

  private PrintWriter printer() {
    return requireNonNull(command).commandLine().getOut();
  }
}
