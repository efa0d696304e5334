package dev.stampede.cli.load;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.api.internal.local.LivePageRunner;
import dev.stampede.api.internal.local.LocalCluster;
import dev.stampede.api.internal.remote.RemoteCluster;
import dev.stampede.api.internal.run.PlanRunner;
import dev.stampede.cli.console.Flags;
import dev.stampede.cli.remote.CredentialOptions;
import dev.stampede.coordinator.RunOptions;
import dev.stampede.input.InputException;
import dev.stampede.node.JitWarmup;
import dev.stampede.plan.Plan;
import dev.stampede.units.Durations;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that say where plans run. */
public final class RunnerOptions {

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--nodes",
      paramLabel = "N",
      description =
          "Start N node processes and share the load among them. With --coordinator, wait for N of its nodes and run on those.")
  private @Nullable Integer nodes;

  @Option(
      names = "--coordinator",
      paramLabel = "URL",
      description = "Run on the standing cluster whose API is here, by default on all its nodes.")
  private @Nullable String coordinator;

  @Option(
      names = "--wait",
      paramLabel = "TIME",
      description =
          "How long to wait for the coordinator to be up, and for its nodes. Default: 2min, for the nodes only.")
  private @Nullable String wait;

  @Option(
      names = "--ui",
      description = "Serve a live page and Prometheus metrics on 127.0.0.1 while this runs.")
  private boolean ui;

  @Option(
      names = "--ui-port",
      paramLabel = "PORT",
      description = "The live page's port. It implies --ui. Default: any that is free.")
  private @Nullable Integer uiPort;

  @Mixin private CredentialOptions credentials = new CredentialOptions();

  /** Makes {@code --nodes} default to this many. */
  public void defaultNodes(int count) {
    nodes = requireNonNullElse(nodes, count);
  }

  /** Whether plans go to a standing cluster, which runs them with or without this process. */
  public boolean standing() {
    return coordinator != null;
  }

  /** Refuses flags that cannot work, and starts nothing. */
  public void check() {
    int most = standing() ? RunOptions.MOST_NODES : LocalCluster.MOST_NODES;
    if (nodes != null && (nodes < 1 || nodes > most)) {
      throw new InputException(
              "the number of nodes must be from 1 to " + most + ", not " + nodes + ".")
          .at("--nodes");
    }
    if (uiPort != null) {
      InputException.checkRange("--ui-port", uiPort, 0, 65_535);
    }
    if (watched() && standing()) {
      throw new InputException(
              "a standing cluster has its own live page. Open the coordinator's URL in a browser.")
          .at("--ui");
    }
    needsCoordinator("--wait", wait != null);
    needsCoordinator("--certs or --token-file", credentials.given());
  }

  /** Starts the runner, which the caller closes. */
  public PlanRunner open() {
    check();
    if (watched()) {
      return LivePageRunner.open(
          () -> LocalCluster.start(nodes, ProcessBuilder.Redirect.INHERIT),
          requireNonNullElse(uiPort, 0),
          credentials.token().orElse(null),
          requireNonNull(command).commandLine().getErr()::println);
    }
    return coordinator == null
        ? LocalCluster.start(nodes, ProcessBuilder.Redirect.INHERIT)
        : new RemoteCluster(
            credentials.client(coordinator),
            nodes,
            wait == null ? null : Flags.parse("--wait", wait, Durations::parse),
            requireNonNull(command).commandLine().getErr()::println);
  }

  /** Refuses a flag that was given and means nothing on this machine. */
  public void needsCoordinator(String flag, boolean given) {
    if (given && !standing()) {
      throw new InputException("this is for a standing cluster. Add --coordinator.").at(flag);
    }
  }

  /** The number of nodes asked for, if any. */
  public @Nullable Integer nodes() {
    return nodes;
  }

  private boolean watched() {
    return ui || uiPort != null;
  }

  /** A node in this process can warm up while the actor system starts. */
  void getReady(Plan plan) {
    if (coordinator == null && nodes == null) {
      var unused = JitWarmup.runOnce(plan);
    }
  }
}
