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
import dev.stampede.cluster.MessageCodec;
import dev.stampede.cluster.NodeOffer;
import dev.stampede.cluster.RemoteMessage;
import dev.stampede.cluster.ToCoordinator;
import dev.stampede.cluster.ToNode;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A load generator. It offers itself to a coordinator, and takes part in one run at a time. */
public final class Node extends AbstractBehavior<ToNode> {
  private static final Duration HELLO_PERIOD = Duration.ofSeconds(1);
  private static final int REMEMBERED_RUNS = 64;

  /** Offer this node to a coordinator from now on, and pass on its answers. */
  public record Serve(ActorRef<ToCoordinator> coordinator, Consumer<RemoteMessage.Answer> answers)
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
  private final LoopPool loops;
  private final ExecutorService originTasks = Executors.newSingleThreadExecutor(Node::originThread);
  private final LongSupplier clock;
  private final MessageCodec codec = new MessageCodec();
  private final Map<String, Long> protocols = MessageCodec.protocols();
  private final ArrayDeque<Long> pastRuns = new ArrayDeque<>();
  private @Nullable Serve serving;
  private long welcomedBy;
  private int unanswered;
  private @Nullable Current current;
  private RemoteMessage.@Nullable OrderPacket waiting;
  private @Nullable Leave leaving;

  private Node(
      ActorContext<ToNode> context,
      TimerScheduler<ToNode> timers,
      NodeSettings settings,
      LongSupplier clock) {
    super(context);
    this.settings = settings;
    this.timers = timers;
    this.clock = clock;
    this.loops = new LoopPool(context.getSystem());
  }

  public static Behavior<ToNode> create(NodeSettings settings) {
    return create(settings, System::nanoTime);
  }

  /** The coordinator gives instants by this clock, and the event loops act on them by theirs. */
  static Behavior<ToNode> create(NodeSettings settings, LongSupplier clock) {
    return Behaviors.setup(
        context -> Behaviors.withTimers(timers -> new Node(context, timers, settings, clock)));
  }

  @Override
  public Receive<ToNode> createReceive() {
    return newReceiveBuilder()
        .onMessage(Serve.class, this::onServe)
        .onMessage(Greet.class, greet -> greet())
        .onMessage(RemoteMessage.Poll.class, poll -> greet())
        .onMessage(RemoteMessage.Answer.class, this::onAnswer)
        .onMessage(RemoteMessage.OrderPacket.class, this::onOrderPacket)
        .onMessage(RemoteMessage.Ping.class, this::onPing)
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
      NodeOffer offer =
          new NodeOffer(
              settings.process(), welcomedBy, unanswered++, settings.capacity(), protocols);
      serving
          .coordinator()
          .tell(
              new RemoteMessage.Hello(
                  getContext().getSelf(),
                  settings.name(),
                  MessageCodec.version(),
                  MessageCodec.fingerprint(),
                  codec.encode(offer)));
    }
    return this;
  }

  private Behavior<ToNode> onAnswer(RemoteMessage.Answer answer) {
    unanswered = 0;
    if (welcomedBy == 0 && answer instanceof RemoteMessage.Welcome welcome) {
      welcomedBy = welcome.incarnation();
    }
    requireNonNull(serving).answers().accept(answer);
    return this;
  }

  private Behavior<ToNode> onOrderPacket(RemoteMessage.OrderPacket down) {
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

  private Behavior<ToNode> onPing(RemoteMessage.Ping ping) {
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
    RemoteMessage.OrderPacket next = waiting;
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
    originTasks.shutdown();
    return this;
  }

  private static Thread originThread(Runnable tasks) {
    Thread thread = new Thread(tasks, "stampede-origin-control");
    thread.setDaemon(true);
    return thread;
  }

  private void depart(Leave leave) {
    if (serving != null) {
      serving.coordinator().tell(new RemoteMessage.Goodbye(getContext().getSelf(), leave.reason()));
    }
    leave.done().complete(null);
  }

  private void begin(RemoteMessage.OrderPacket first) {
    if (pastRuns.size() == REMEMBERED_RUNS) {
      pastRuns.remove();
    }
    pastRuns.add(first.run());
    ActorRef<ToNode> actor =
        getContext()
            .spawnAnonymous(NodeRun.create(first, settings, loops, originTasks, codec, clock));
    getContext().watch(actor);
    current = new Current(first.run(), actor);
    actor.tell(first);
  }
}
