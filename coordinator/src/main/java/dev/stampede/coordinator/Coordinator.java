package dev.stampede.coordinator;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import dev.stampede.coordinator.control.Outcome;
import dev.stampede.coordinator.result.Ending;
import dev.stampede.coordinator.result.FinishedRun;
import dev.stampede.coordinator.result.Stop;
import dev.stampede.coordinator.result.Totals;
import dev.stampede.plan.Plan;
import dev.stampede.protocols.cluster.Codec;
import dev.stampede.protocols.cluster.ToCoordinator;
import dev.stampede.protocols.cluster.ToNode;
import dev.stampede.protocols.cluster.Wire;
import dev.stampede.schedule.Timeline;
import dev.stampede.units.Durations;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the roster of nodes, and runs the plans submitted to it one after another, each once it has
 * enough nodes.
 */
public final class Coordinator extends AbstractBehavior<ToCoordinator> {
  /** End the current run early, whether it has begun or still waits for its nodes. */
  public record StopRun(Ending ending) implements ToCoordinator {}

  /** A node is known to be gone, for example because its process exited. */
  public record NodeGone(String name, String why) implements ToCoordinator {}

  private record Removed(ActorRef<ToNode> node) implements ToCoordinator {}

  private record OutOfPatience() implements ToCoordinator {}

  private record Running(Submission submission, ActorRef<ToCoordinator> conductor) {}

  private final TimerScheduler<ToCoordinator> timers;
  private final Codec codec = new Codec();
  private final RandomGenerator runIds = new SecureRandom();
  private final SortedMap<String, Wire.Hello> roster =
      new TreeMap<>(
          Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
  private final ArrayDeque<Submission> queue = new ArrayDeque<>();
  private @Nullable Running running;

  private Coordinator(ActorContext<ToCoordinator> context, TimerScheduler<ToCoordinator> timers) {
    super(context);
    this.timers = timers;
  }

  public static Behavior<ToCoordinator> create() {
    return Behaviors.setup(
        context -> Behaviors.withTimers(timers -> new Coordinator(context, timers)));
  }

  @Override
  public Receive<ToCoordinator> createReceive() {
    return newReceiveBuilder()
        .onMessage(Wire.Hello.class, this::onHello)
        .onMessage(Submission.class, this::onSubmission)
        .onMessage(StopRun.class, this::onStopRun)
        .onMessage(NodeGone.class, this::onNodeGone)
        .onMessage(Removed.class, removed -> forget(removed.node(), "it left the cluster"))
        .onMessage(OutOfPatience.class, unused -> onOutOfPatience())
        .onSignal(Terminated.class, this::onRunEnded)
        .build();
  }

  private Behavior<ToCoordinator> onHello(Wire.Hello hello) {
    if (hello.fingerprint() == Codec.fingerprint()
        && roster.putIfAbsent(hello.name(), hello) == null) {
      getContext().watchWith(hello.node(), new Removed(hello.node()));
    }
    return proceed();
  }

  private Behavior<ToCoordinator> onSubmission(Submission submission) {
    queue.add(submission);
    return proceed();
  }

  private Behavior<ToCoordinator> onStopRun(StopRun stop) {
    if (running != null && !running.submission().outcome().isDone()) {
      running.conductor().tell(stop);
    } else if (!queue.isEmpty()) {
      giveUp(stop.ending());
    }
    return proceed();
  }

  private Behavior<ToCoordinator> onNodeGone(NodeGone gone) {
    Wire.Hello known = roster.get(gone.name());
    return known == null
        ? onStopRun(
            new StopRun(
                new Ending(
                    Stop.NODE_LOST, "Node " + gone.name() + " never joined: " + gone.why() + ".")))
        : forget(known.node(), gone.why());
  }

  private Behavior<ToCoordinator> forget(ActorRef<ToNode> node, String why) {
    roster.values().removeIf(hello -> hello.node().equals(node));
    if (running != null) {
      running.conductor().tell(new Conductor.NodeLost(node, why));
    }
    return this;
  }

  private Behavior<ToCoordinator> onOutOfPatience() {
    Submission waiting = queue.element();
    giveUp(
        new Ending(
            Stop.NODE_LOST,
            "Only "
                + roster.size()
                + " of "
                + waiting.nodes()
                + " nodes joined within "
                + Durations.format(waiting.patience())
                + "."));
    return proceed();
  }

  private Behavior<ToCoordinator> onRunEnded(Terminated signal) {
    if (signal instanceof ChildFailed failed) {
      requireNonNull(running).submission().outcome().completeExceptionally(failed.cause());
    }
    running = null;
    return proceed();
  }

  private Behavior<ToCoordinator> proceed() {
    Submission next = queue.peek();
    if (running != null || next == null) {
      return this;
    }
    if (roster.size() >= next.nodes()) {
      timers.cancel(OutOfPatience.class);
      List<Wire.Hello> nodes = roster.values().stream().limit(next.nodes()).toList();
      ActorRef<ToCoordinator> conductor =
          getContext()
              .spawnAnonymous(Conductor.create(runIds.nextLong(), queue.remove(), nodes, codec));
      getContext().watch(conductor);
      running = new Running(next, conductor);
    } else if (!timers.isTimerActive(OutOfPatience.class)) {
      timers.startSingleTimer(OutOfPatience.class, new OutOfPatience(), next.patience());
    }
    return this;
  }

  /** Ends the run that is waiting for its nodes, with an empty result. */
  private void giveUp(Ending ending) {
    timers.cancel(OutOfPatience.class);
    Submission waiting = queue.remove();
    Plan plan = waiting.plan();
    FinishedRun nothing =
        new FinishedRun(
            plan,
            Instant.now(),
            Timeline.of(plan.phases()).stop(0),
            List.of(),
            new Totals(plan, 0),
            ending);
    new RunOutput(getContext().getSystem(), waiting, unused -> {})
        .finish(Outcome.Judged.of(nothing));
  }
}
