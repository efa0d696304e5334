package dev.stampede.cli.cluster;

import static java.util.Objects.requireNonNull;

import dev.stampede.api.internal.remote.ApiClient;
import dev.stampede.api.internal.remote.RemoteRuns;
import dev.stampede.coordinator.api.RateOrder;
import dev.stampede.coordinator.api.RunStatus;
import dev.stampede.units.Rate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stampede rate}. */
@Command(
    name = "rate",
    description = "Change the rate of a standing cluster's run as it goes.",
    footer = {
      "",
      "Examples:",
      "  stampede rate 20k/s",
      "  stampede rate 500/s nightly-42 --workload web"
    })
public final class RateCommand implements Runnable {
  @Spec private @Nullable CommandSpec command;

  @Parameters(
      index = "0",
      paramLabel = "RATE",
      description = "The total over all nodes. A phase's load still scales it.")
  private String rate = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "RUN",
      description = "A run's id. Default: the current run.")
  private @Nullable String id;

  @Option(
      names = "--workload",
      paramLabel = "NAME",
      description = "Which workload, if several have a rate.")
  private @Nullable String workload;

  @Mixin private ClientOptions coordinator = new ClientOptions();

  @Override
  public void run() {
    RateOrder order = new RateOrder(Rate.parse(rate), workload);
    ApiClient api = coordinator.client();
    RunStatus run = api.changeRate(new RemoteRuns(api).orCurrent(id), order);
    requireNonNull(command)
        .commandLine()
        .getOut()
        .println("Run " + run.id() + " goes on at " + order.rate() + ".");
  }
}
