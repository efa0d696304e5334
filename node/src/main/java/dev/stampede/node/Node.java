package dev.stampede.node;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import dev.stampede.protocols.cluster.Codec;
import dev.stampede.protocols.cluster.Offer;
import dev.stampede.protocols.cluster.ToCoordinator;
import dev.stampede.protocols.cluster.ToNode;
import dev.stampede.protocols.cluster.Wire;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A load generator. It offers itself to a coordinator, and takes part in one run at a time. */
public final class Node extends AbstractBehavior<ToNode> {
  private static final Duration HELLO_PERIOD = Duration.ofSeconds(1);
  private static final int REMEMBERED_RUNS = 64;

  /** Offer this node to a coordinator from now on, and pass on its answers. */
  public record Serve(ActorRef<ToCoordinator> coordinator, Consumer<Wire.Answer> answers)
      implements ToNode {
    public Serve(ActorRef<ToCoordinator> coordinator) {
      this(coordinator, answer -> {});
    }
  }

  /** Stop any load, deliver its last report, and then complete the future. */
  public record Leave(String reason, CompletableFuture<Void> done) implements ToNode {
    /** For a process that got a signal. */
    public static Leave toldToStop() {
      return new Leave("its process was told to stop", new CompletableFuture<>());
    }
  }

  private record Greet() implements ToNode {}

  private record Current(long run, ActorRef<ToNode> actor) {}

  private final NodeSettings settings;
  private final TimerScheduler<ToNode> timers;
  private final Loops loops;
  private final Codec codec = new Codec();
  private final Map<String, Long> protocols = Codec.protocols();
  private final ArrayDeque<Long> pastRuns = new ArrayDeque<>();
  private @Nullable Serve serving;
  private long welcomedBy;
  private int unanswered;
  private @Nullable Current current;
  private Wire.@Nullable Down waiting;
  private @Nullable Leave leaving;

  private Node(ActorContext<ToNode> context, TimerScheduler<ToNode> timers, NodeSettings settings) {
    super(context);
    this.settings = settings;
    this.timers = timers;
    this.loops = new Loops(context.getSystem());
  }

  public static Behavior<ToNode> create(NodeSettings settings) {
    return Behaviors.setup(
        context -> Behaviors.withTimers(timers -> new Node(context, timers, settings)));
  }

  @Override
  public Receive<ToNode> createReceive() {
    return newReceiveBuilder()
        .onMessage(Serve.class, this::onServe)
        .onMessage(Greet.class, greet -> greet())
        .onMessage(Wire.RollCall.class, call -> greet())
        .onMessage(Wire.Answer.class, this::onAnswer)
        .onMessage(Wire.Down.class, this::onDown)
        .onMessage(Wire.Ping.class, this::onPing)
        .onMessage(Leave.class, this::onLeave)
        .onSignal(Terminated.class, signal -> onRunEnded())
        .onSignal(PostStop.class, signal -> onStop())
        .build();
  }

  private Behavior<ToNode> onServe(Serve serve) {
    serving = serve;
    timers.startTimerWithFixedDelay(Greet.class, new Greet(), HELLO_PERIOD);
    return greet();
  }

  private Behavior<ToNode> greet() {
    if (serving != null && leaving == null) {
      Offer offer =
          new Offer(settings.process(), welcomedBy, unanswered++, settings.capacity(), protocols);
      serving
          .coordinator()
          .tell(
              new Wire.Hello(
                  getContext().getSelf(),
                  settings.name(),
                  Codec.version(),
                  Codec.fingerprint(),
                  codec.encode(offer)));
    }
    return this;
  }

  private Behavior<ToNode> onAnswer(Wire.Answer answer) {
    unanswered = 0;
    if (welcomedBy == 0 && answer instanceof Wire.Welcome welcome) {
      welcomedBy = welcome.incarnation();
    }
    requireNonNull(serving).answers().accept(answer);
    return this;
  }

  private Behavior<ToNode> onDown(Wire.Down down) {
    if (current != null && current.run() == down.run()) {
      current.actor().tell(down);
    } else if (leaving == null && !pastRuns.contains(down.run())) {
      if (current == null) {
        begin(down);
      } else {
        // The coordinator has moved on. The old run must let go of the loops first.
        waiting = down;
        getContext().stop(current.actor());
      }
    }
    return this;
  }

  private Behavior<ToNode> onPing(Wire.Ping ping) {
    if (current != null && current.run() == ping.run()) {
      current.actor().tell(ping);
    }
    return this;
  }

  private Behavior<ToNode> onLeave(Leave leave) {
    leaving = leave;
    timers.cancel(Greet.class);
    if (current == null) {
      depart(leave);
    } else {
      current.actor().tell(leave);
    }
    return this;
  }

  private Behavior<ToNode> onRunEnded() {
    Wire.Down next = waiting;
    current = null;
    waiting = null;
    if (leaving != null) {
      depart(leaving);
    } else if (next != null) {
      begin(next);
    }
    return this;
  }

  private Behavior<ToNode> onStop() {
    loops.close();
    return this;
  }

  private void depart(Leave leave) {
    if (serving != null) {
      serving.coordinator().tell(new Wire.Goodbye(getContext().getSelf(), leave.reason()));
    }
    leave.done().complete(null);
  }

  private void begin(Wire.Down first) {
    if (pastRuns.size() == REMEMBERED_RUNS) {
      pastRuns.remove();
    }
    pastRuns.add(first.run());
    ActorRef<ToNode> actor =
        getContext().spawnAnonymous(NodeRun.create(first, settings, loops, codec));
    getContext().watch(actor);
    current = new Current(first.run(), actor);
    actor.tell(first);
  }
}
