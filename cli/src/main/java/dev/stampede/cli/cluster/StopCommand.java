package dev.stampede.cli.cluster;

import static java.util.Objects.requireNonNull;

import dev.stampede.api.internal.remote.RemoteRuns;
import dev.stampede.input.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stampede stop}. */
@Command(
    name = "stop",
    description =
        "End a standing cluster's run and keep what it has, or take a run out of the queue.",
    footer = {
      "",
      "Examples:",
      "  stampede stop",
      "  stampede stop nightly-42",
      "  stampede stop --all"
    })
public final class StopCommand implements Runnable {
  @Spec private @Nullable CommandSpec command;

  @Parameters(
      arity = "0..1",
      paramLabel = "RUN",
      description = "A run's id. Default: the current run.")
  private @Nullable String id;

  @Option(names = "--all", description = "Stop the current run, and all that are queued.")
  private boolean all;

  @Mixin private ClientOptions coordinator = new ClientOptions();

  @Override
  public void run() {
    if (all && id != null) {
      throw new InputException("give a run's id or --all, not both.").at("--all");
    }
    RemoteRuns runs = new RemoteRuns(coordinator.client());
    runs.stop(
        all ? runs.queued() : List.of(runs.orCurrent(id)),
        run -> requireNonNull(command).commandLine().getOut().print(StatusText.of(run)));
  }
}
