package dev.stampede.coordinator;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.stampede.cluster.Heartbeat;
import dev.stampede.cluster.MessageCodec;
import dev.stampede.cluster.NodeOrder;
import dev.stampede.cluster.NodeReport;
import dev.stampede.cluster.ReliableChannel;
import dev.stampede.cluster.RemoteMessage;
import dev.stampede.cluster.ToCoordinator;
import dev.stampede.cluster.ToNode;
import dev.stampede.coordinator.control.RunControl;
import dev.stampede.coordinator.counters.TargetCounterPoller;
import dev.stampede.results.Interval;
import dev.stampede.results.Outcome;
import dev.stampede.results.Participant;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.schedule.Layout;
import dev.stampede.schedule.Timeline;
import dev.stampede.transport.Resolver;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The actor of one run: a shell that joins {@link RunControl} to the nodes' channels, the clock and
 * the output.
 */
final class RunActor extends AbstractBehavior<ToCoordinator> implements RunControl.Effects {
  /**
   * How long the order to release the nodes is resent. A node that never gets it stops by itself.
   */
  private static final int RELEASE_BEATS = 8;

  /** A node of this run will not be heard from again. */
  record NodeLost(ActorRef<ToNode> node, String why) implements ToCoordinator {}

  private record Beat() implements ToCoordinator {}

  private record PieceRead(int node, NodeOrder.TracePiece piece) implements ToCoordinator {}

  private record CountersRead(Optional<String> failure) implements ToCoordinator {}

  private final long run;
  private final List<ActorRef<ToNode>> nodes;
  private final List<ReliableChannel> channels = new ArrayList<>();
  private final MessageCodec codec;
  private final LongSupplier clock;
  private final Consumer<RunState> states;
  private final RunOutput output;
  private final RunControl control;
  private final TracePieces pieces;
  private final TargetCounterPoller watch;
  private boolean over;
  private int beatsSinceEnd;

  private RunActor(
      ActorContext<ToCoordinator> context,
      long run,
      Submission submission,
      List<NodeRegistry.Entry> selected,
      MessageCodec codec,
      Resolver resolver,
      LongSupplier clock) {
    super(context);
    ActorRef<ToCoordinator> self = context.getSelf();
    this.run = run;
    this.codec = codec;
    this.clock = clock;
    this.states = submission.states();
    this.nodes = selected.stream().map(NodeRegistry.Entry::node).toList();
    for (ActorRef<ToNode> node : nodes) {
      int index = channels.size();
      channels.add(
          new ReliableChannel(
              packet -> node.tell(new RemoteMessage.OrderPacket(run, index, self, packet))));
    }
    this.pieces = new TracePieces(submission, nodes.size());
    this.output =
        new RunOutput(
            context.getSystem(),
            submission,
            ending -> self.tell(new Coordinator.StopRun(null, ending)));
    this.watch = new TargetCounterPoller(submission.plan(), resolver);
    context.pipeToSelf(
        watch.begin(),
        (failure, fault) ->
            new CountersRead(fault == null ? failure : Optional.of(fault.toString())));
    this.control =
        new RunControl(
            new Layout(
                submission.plan(),
                selected.stream().map(entry -> entry.offer().capacity()).toList()),
            selected.stream().map(NodeRegistry.Entry::name).toList(),
            Instant.now(),
            this);
  }

  static Behavior<ToCoordinator> create(
      long run,
      Submission submission,
      List<NodeRegistry.Entry> selected,
      MessageCodec codec,
      Resolver resolver,
      LongSupplier clock) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> {
                  timers.startTimerWithFixedDelay(new Beat(), Heartbeat.PERIOD);
                  RunActor runActor =
                      new RunActor(context, run, submission, selected, codec, resolver, clock);
                  runActor.control.begin(clock.getAsLong());
                  return runActor;
                }));
  }

  @Override
  public Receive<ToCoordinator> createReceive() {
    return newReceiveBuilder()
        .onMessage(RemoteMessage.ReportPacket.class, up -> up.run() == run, this::onReportPacket)
        .onMessage(RemoteMessage.Pong.class, pong -> pong.run() == run, this::onPong)
        .onMessage(Beat.class, beat -> onBeat())
        .onMessage(CountersRead.class, this::onCountersRead)
        .onMessage(Coordinator.ChangeRate.class, this::onChangeRate)
        .onMessage(PieceRead.class, this::onPieceRead)
        .onMessage(NodeLost.class, this::onNodeLost)
        .onMessage(Coordinator.StopRun.class, this::onStop)
        .build();
  }

  @Override
  public void order(int node, NodeOrder order) {
    channels.get(node).send(codec.encode(order));
  }

  @Override
  public void ping(int node, @Nullable Long heard) {
    nodes.get(node).tell(new RemoteMessage.Ping(run, clock.getAsLong(), heard));
  }

  @Override
  public Instant starting(long inNanos, List<Participant> participants) {
    Instant started = Instant.now().plusNanos(inNanos);
    states.accept(RunState.RUNNING);
    output.start(started, participants);
    return started;
  }

  @Override
  public void interval(Interval interval) {
    output.offer(watch.withSamples(interval));
  }

  @Override
  public void following(long origin, Timeline timeline) {
    watch.follow(origin, timeline);
  }

  @Override
  public void ended(Outcome outcome) {
    over = true;
    var unused =
        watch
            .finish()
            .thenAccept(
                counters ->
                    output.finish(
                        outcome instanceof Outcome.Judged judged && !counters.byPhase().isEmpty()
                            ? Outcome.Judged.of(judged.run().with(counters))
                            : outcome));
  }

  private Behavior<ToCoordinator> onReportPacket(RemoteMessage.ReportPacket up) {
    for (byte[] message : channels.get(up.node()).receive(up.packet())) {
      NodeReport report = codec.decode(message, NodeReport.class);
      if (report instanceof NodeReport.TraceWanted wanted) {
        readPiece(up.node(), wanted);
      }
      control.onReport(up.node(), report, clock.getAsLong());
    }
    return over && channels.stream().allMatch(ReliableChannel::delivered)
        ? Behaviors.stopped()
        : this;
  }

  private void readPiece(int node, NodeReport.TraceWanted wanted) {
    ActorRef<ToCoordinator> self = getContext().getSelf();
    getContext()
        .getSystem()
        .dispatchers()
        .lookup(DispatcherSelector.blocking())
        .execute(() -> self.tell(new PieceRead(node, pieces.read(wanted))));
  }

  private Behavior<ToCoordinator> onPieceRead(PieceRead read) {
    if (!over) {
      order(read.node(), read.piece());
    }
    return this;
  }

  private Behavior<ToCoordinator> onPong(RemoteMessage.Pong pong) {
    control.onPong(pong.node(), pong.pingSentAt(), pong.nodeClock(), clock.getAsLong());
    return this;
  }

  private Behavior<ToCoordinator> onCountersRead(CountersRead read) {
    if (read.failure().isPresent()) {
      control.stop(new StopReason(Stop.TARGET_DOWN, read.failure().get()), clock.getAsLong());
    } else {
      control.onCountersRead(clock.getAsLong());
    }
    return this;
  }

  private Behavior<ToCoordinator> onBeat() {
    channels.forEach(ReliableChannel::beat);
    control.onBeat(clock.getAsLong());
    return over && ++beatsSinceEnd > RELEASE_BEATS ? Behaviors.stopped() : this;
  }

  private Behavior<ToCoordinator> onNodeLost(NodeLost lost) {
    if (nodes.contains(lost.node())) {
      control.onNodeLost(nodes.indexOf(lost.node()), lost.why(), clock.getAsLong());
    }
    return this;
  }

  private Behavior<ToCoordinator> onStop(Coordinator.StopRun stop) {
    control.stop(stop.ending(), clock.getAsLong());
    return this;
  }

  private Behavior<ToCoordinator> onChangeRate(Coordinator.ChangeRate change) {
    control.pace(change.workload(), change.rate(), clock.getAsLong());
    return this;
  }
}
