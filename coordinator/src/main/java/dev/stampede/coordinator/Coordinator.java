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
import dev.stampede.cluster.Heartbeat;
import dev.stampede.cluster.MessageCodec;
import dev.stampede.cluster.NodeOffer;
import dev.stampede.cluster.RemoteMessage;
import dev.stampede.cluster.ToCoordinator;
import dev.stampede.cluster.ToNode;
import dev.stampede.results.FinishedRun;
import dev.stampede.results.Outcome;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Durations;
import dev.stampede.units.Rate;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the registry of nodes, and runs the plans submitted to it one after another, each once it
 * has enough nodes.
 */
public final class Coordinator extends AbstractBehavior<ToCoordinator> {
  /** End a run early, whether it has begun or not. With no id, it is the current run. */
  public record StopRun(@Nullable String id, StopReason ending) implements ToCoordinator {}

  /** A node is known to be gone, for example because its process exited. */
  public record NodeGone(String name, String why) implements ToCoordinator {}

  /** Give a workload another rate, if this run is still going. */
  public record ChangeRate(String id, String workload, Rate rate) implements ToCoordinator {}

  /** Asks for the registry. */
  public record ListNodes(CompletableFuture<List<NodeStatus>> reply) implements ToCoordinator {}

  private record Tick() implements ToCoordinator {}

  private record Running(
      Submission submission, ActorRef<ToCoordinator> runActor, List<NodeRegistry.Entry> nodes) {}

  /**
   * The run at the head of the queue: when its pause ends or, once the nodes have been polled, when
   * they were.
   */
  private record Turn(long at, boolean polled) {}

  private final Consumer<String> log;
  private final Resolver resolver;
  private final LongSupplier clock;
  private final MessageCodec codec = new MessageCodec();
  private final Map<String, Long> protocols = MessageCodec.protocols();
  private final RandomGenerator random = new SecureRandom();
  private final long incarnation = random.nextLong() | 1;
  private final NodeRegistry registry = new NodeRegistry();
  private final ArrayDeque<Submission> queue = new ArrayDeque<>();
  private @Nullable Turn turn;
  private @Nullable Running running;

  private Coordinator(
      ActorContext<ToCoordinator> context,
      Consumer<String> log,
      Resolver resolver,
      LongSupplier clock) {
    super(context);
    this.clock = clock;
    this.resolver = resolver;
    this.log = log;
  }

  /**
   * The log hears of nodes that come and go, in whole sentences. The resolver finds the targets
   * whose counters a plan reads.
   */
  public static Behavior<ToCoordinator> create(Consumer<String> log, Resolver resolver) {
    return create(log, resolver, System::nanoTime);
  }

  /** The clock is monotonic, in nanoseconds. */
  static Behavior<ToCoordinator> create(
      Consumer<String> log, Resolver resolver, LongSupplier clock) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> {
                  timers.startTimerWithFixedDelay(new Tick(), Heartbeat.PERIOD);
                  return new Coordinator(context, log, resolver, clock);
                }));
  }

  @Override
  public Receive<ToCoordinator> createReceive() {
    return newReceiveBuilder()
        .onMessage(RemoteMessage.Hello.class, this::onHello)
        .onMessage(RemoteMessage.Goodbye.class, this::onGoodbye)
        .onMessage(Submission.class, this::onSubmission)
        .onMessage(StopRun.class, this::onStopRun)
        .onMessage(ChangeRate.class, this::onChangeRate)
        .onMessage(NodeGone.class, this::onNodeGone)
        .onMessage(ListNodes.class, this::onListNodes)
        .onMessage(Tick.class, tick -> onTick())
        .onSignal(Terminated.class, this::onRunEnded)
        .build();
  }

  private Behavior<ToCoordinator> onHello(RemoteMessage.Hello hello) {
    if (hello.fingerprint() != MessageCodec.fingerprint()) {
      return refuse(
          hello,
          String.format(
              Locale.ROOT,
              "it runs Stampede %s (messages %016x), and the coordinator runs %s (messages %016x)",
              hello.version(),
              hello.fingerprint(),
              MessageCodec.version(),
              MessageCodec.fingerprint()));
    }
    NodeOffer offer = codec.decode(hello.offer(), NodeOffer.class);
    for (Map.Entry<String, Long> own : protocols.entrySet()) {
      if (!offer.protocols().getOrDefault(own.getKey(), own.getValue()).equals(own.getValue())) {
        return refuse(
            hello,
            "it has another version of the protocol \"" + own.getKey() + "\" than the coordinator");
      }
    }
    if (offer.coordinator() != 0 && offer.coordinator() != incarnation) {
      // It is still in the cluster of an earlier coordinator, and leaves that when it sees this.
      hello.node().tell(new RemoteMessage.Welcome(incarnation));
      return this;
    }
    return switch (registry.greet(
        new NodeRegistry.Entry(hello.node(), hello.name(), offer, clock.getAsLong()))) {
      case JOINED -> {
        log.accept("Node " + hello.name() + " joined.");
        tellRunOfLoss(
            old -> old.name().equals(hello.name()) && !old.node().equals(hello.node()),
            "it restarted");
        yield welcome(hello);
      }
      case KNOWN -> welcome(hello);
      case UNDECIDED -> this;
      case NAME_TAKEN -> refuse(hello, "another node is named " + hello.name());
      case FULL ->
          refuse(hello, "the cluster has its limit of " + RunOptions.MOST_NODES + " nodes");
    };
  }

  private Behavior<ToCoordinator> welcome(RemoteMessage.Hello hello) {
    hello.node().tell(new RemoteMessage.Welcome(incarnation));
    return proceed();
  }

  private Behavior<ToCoordinator> refuse(RemoteMessage.Hello hello, String reason) {
    log.accept("Refused node " + hello.name() + ": " + reason + ".");
    hello.node().tell(new RemoteMessage.Refused(reason));
    return this;
  }

  private Behavior<ToCoordinator> onGoodbye(RemoteMessage.Goodbye goodbye) {
    forget(entry -> entry.node().equals(goodbye.node()), goodbye.why());
    return this;
  }

  private Behavior<ToCoordinator> onSubmission(Submission submission) {
    queue.add(submission);
    return proceed();
  }

  private Behavior<ToCoordinator> onStopRun(StopRun stop) {
    Predicate<Submission> matches = run -> stop.id() == null || run.id().equals(stop.id());
    if (running != null
        && !running.submission().outcome().isDone()
        && matches.test(running.submission())) {
      running.runActor().tell(stop);
    } else {
      queue.stream().filter(matches).findFirst().ifPresent(run -> giveUp(run, stop.ending()));
    }
    return proceed();
  }

  private Behavior<ToCoordinator> onChangeRate(ChangeRate change) {
    if (running != null && running.submission().id().equals(change.id())) {
      running.runActor().tell(change);
    }
    return this;
  }

  private Behavior<ToCoordinator> onNodeGone(NodeGone gone) {
    if (forget(entry -> entry.name().equals(gone.name()), gone.why()) || running != null) {
      return this;
    }
    return onStopRun(
        new StopRun(
            null,
            new StopReason(
                Stop.NODE_LOST, "Node " + gone.name() + " never joined: " + gone.why() + ".")));
  }

  private Behavior<ToCoordinator> onListNodes(ListNodes list) {
    List<ActorRef<ToNode>> busy =
        running == null
            ? List.of()
            : running.nodes().stream().map(NodeRegistry.Entry::node).toList();
    long now = clock.getAsLong();
    list.reply()
        .complete(
            registry.all().stream()
                .map(entry -> NodeStatus.of(entry, busy.contains(entry.node()), now))
                .toList());
    return this;
  }

  /** A run keeps its own watch on its nodes, which allows for this process having been paused. */
  private Behavior<ToCoordinator> onTick() {
    registry
        .removeSilent(clock.getAsLong())
        .forEach(
            entry ->
                log.accept(
                    "Node "
                        + entry.name()
                        + " is gone: it was silent for "
                        + Durations.format(Heartbeat.SILENCE)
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

  /** Returns whether any such node was in the registry. */
  private boolean forget(Predicate<NodeRegistry.Entry> which, String why) {
    List<NodeRegistry.Entry> removed = registry.remove(which);
    removed.forEach(entry -> log.accept("Node " + entry.name() + " left: " + why + "."));
    tellRunOfLoss(which, why);
    return !removed.isEmpty();
  }

  private void tellRunOfLoss(Predicate<NodeRegistry.Entry> which, String why) {
    Running run = running;
    if (run != null) {
      run.nodes().stream()
          .filter(which)
          .forEach(entry -> run.runActor().tell(new RunActor.NodeLost(entry.node(), why)));
    }
  }

  /** Takes the run at the head of the queue through its pause and its poll. */
  private Behavior<ToCoordinator> proceed() {
    Submission next = queue.peek();
    if (running != null || next == null) {
      return this;
    }
    long now = clock.getAsLong();
    if (turn == null) {
      turn = new Turn(now + next.options().pause().toNanos(), false);
    }
    if (!turn.polled() && now - turn.at() >= 0) {
      turn = new Turn(now, true);
      registry.all().forEach(entry -> entry.node().tell(new RemoteMessage.Poll()));
    }
    if (turn.polled()) {
      long waited = now - turn.at();
      registry.present(turn.at(), now).ifPresent(present -> startIfPossible(next, present, waited));
    }
    return this;
  }

  private void startIfPossible(Submission next, List<NodeRegistry.Entry> present, long waited) {
    NodeSelection selection = NodeSelection.of(next.plan(), present, next.options().nodes());
    Duration patience = next.options().patience();
    if (selection instanceof NodeSelection.MissingProtocol unfit) {
      end(next, new Outcome.Rejected(unfit.reason()));
    } else if (selection instanceof NodeSelection.Complete complete) {
      dequeue(next);
      next.states().accept(RunState.PREPARING);
      ActorRef<ToCoordinator> runActor =
          getContext()
              .spawnAnonymous(
                  RunActor.create(
                      random.nextLong(), next, complete.nodes(), codec, resolver, clock));
      getContext().watch(runActor);
      running = new Running(next, runActor, complete.nodes());
    } else if (selection instanceof NodeSelection.Lacking lacking && waited >= patience.toNanos()) {
      giveUp(
          next,
          new StopReason(
              Stop.NODE_LOST, lacking.shortfall() + " within " + Durations.format(patience) + "."));
    } else {
      next.states().accept(RunState.WAITING);
    }
  }

  private void dequeue(Submission run) {
    if (run.equals(queue.peek())) {
      turn = null;
    }
    queue.remove(run);
  }

  /** Ends a run that has not begun, with an empty result. */
  private void giveUp(Submission waiting, StopReason ending) {
    end(waiting, Outcome.Judged.of(FinishedRun.unstarted(waiting.plan(), Instant.now(), ending)));
  }

  private void end(Submission waiting, Outcome outcome) {
    dequeue(waiting);
    new RunOutput(getContext().getSystem(), waiting, unused -> {}).finish(outcome);
  }
}
