package dev.stampede.api.internal.local;

import static java.util.Objects.requireNonNullElse;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import dev.stampede.api.internal.run.Job;
import dev.stampede.api.internal.run.PlanRunner;
import dev.stampede.cluster.MemberAddress;
import dev.stampede.cluster.Membership;
import dev.stampede.cluster.ToCoordinator;
import dev.stampede.coordinator.Coordinator;
import dev.stampede.coordinator.RunOptions;
import dev.stampede.coordinator.Submission;
import dev.stampede.coordinator.Viewer;
import dev.stampede.input.InputException;
import dev.stampede.node.Node;
import dev.stampede.node.NodeSettings;
import dev.stampede.node.ProcessTuning;
import dev.stampede.plan.OriginSection;
import dev.stampede.results.Outcome;
import dev.stampede.results.StopReason;
import dev.stampede.results.store.RunDirectory;
import dev.stampede.schedule.Capacity;
import dev.stampede.schedule.Layout;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A coordinator and its nodes on this machine: all in this process, or the nodes in child processes
 * that form a real cluster.
 */
public final class LocalCluster implements PlanRunner {
  public static final int MOST_NODES = 64;

  /** Counted once, since a run that pins its loops takes cores away from the other threads. */
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private final ActorSystem<Void> system;
  private final ActorRef<ToCoordinator> coordinator;
  private final List<NodeProcess> children;
  private volatile CompletableFuture<Boolean> interrupted = new CompletableFuture<>();

  private LocalCluster(ActorSystem<Void> system, List<NodeProcess> children) {
    this.system = system;
    this.children = children;
    this.coordinator =
        Membership.spawn(
            system, Membership.Role.COORDINATOR, Coordinator.create(event -> {}, Resolver.SYSTEM));
  }

  /**
   * Starts this many node processes or, given null, one node in this process with no cluster port.
   *
   * @param errors where the processes' standard error goes
   */
  public static LocalCluster start(@Nullable Integer nodes, ProcessBuilder.Redirect errors) {
    if (nodes == null) {
      LocalCluster cluster = new LocalCluster(Membership.alone(), List.of());
      Membership.spawn(
              cluster.system, Membership.Role.NODE, Node.create(NodeSettings.local("local", CORES)))
          .tell(new Node.Serve(cluster.coordinator));
      return cluster;
    }
    List<NodeProcess> children =
        IntStream.rangeClosed(1, nodes)
            .mapToObj(n -> NodeProcess.start("node-" + n, threadsOfEach(nodes), errors))
            .toList();
    LocalCluster cluster =
        new LocalCluster(
            Membership.member(Membership.Role.COORDINATOR, MemberAddress.loopback()), children);

    Endpoint address = Membership.address(cluster.system);
    Membership.join(cluster.system, address);
    children.forEach(
        child ->
            child.join(
                address,
                why -> cluster.coordinator.tell(new Coordinator.NodeGone(child.name(), why))));
    return cluster;
  }

  private static int threadsOfEach(int nodes) {
    return Math.max(1, CORES / nodes);
  }

  @Override
  public SubmittedJob submit(Job job) {
    if (job.plan().workloads().stream().anyMatch(workload -> !workload.nodeLabels().isEmpty())) {
      throw new InputException(
          "node_labels picks among a standing cluster's nodes. Add --coordinator, or leave it out.");
    }
    OriginSection origin = job.plan().origin();
    if (origin != null && !origin.nodeLabels().isEmpty()) {
      throw new InputException(
              "node_labels picks among a standing cluster's nodes. Add --coordinator, or leave it out.")
          .at("origin");
    }
    return (directory, viewer) -> run(job, directory, viewer);
  }

  private Outcome run(Job job, @Nullable RunDirectory directory, Viewer viewer) {
    int started = Math.max(1, children.size());
    int nodes = requireNonNullElse(job.nodes(), started);
    if (nodes > started) {
      throw new InputException(
              "a run needs " + nodes + " nodes, and only " + started + " were started.")
          .at("--nodes");
    }
    OriginSection origin = job.plan().origin();
    if (origin != null && origin.fewestNodes() > nodes) {
      int fewest = origin.fewestNodes();
      throw new InputException(
              "the origin and the load need " + fewest + " nodes. Give --nodes " + fewest + ".")
          .at("origin");
    }
    if (!children.isEmpty()) {
      ProcessTuning.onlyCoordinate(
          new Layout(
              job.plan(), Collections.nCopies(nodes, Capacity.plain(threadsOfEach(started)))));
    }
    interrupted.copy().completeOnTimeout(false, job.pause().toNanos(), TimeUnit.NANOSECONDS).join();
    CompletableFuture<Outcome> outcome = new CompletableFuture<>();
    coordinator.tell(
        new Submission(
            job.id(),
            job.plan(),
            new RunOptions(nodes, RunOptions.USUAL_PATIENCE, Duration.ZERO),
            directory,
            viewer,
            state -> {},
            outcome));
    if (interrupted.isDone()) {
      interrupt();
    }
    return outcome.join();
  }

  @Override
  public void interrupt() {
    interrupted.complete(true);
    coordinator.tell(new Coordinator.StopRun(null, StopReason.INTERRUPTED));
  }

  @Override
  public void clearInterrupt() {
    interrupted = new CompletableFuture<>();
  }

  @Override
  public void close() {
    children.forEach(NodeProcess::dismiss);
    children.forEach(NodeProcess::awaitExit);
    system.terminate();
  }
}
