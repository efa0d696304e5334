package dev.stampede.node;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.PostStop;
import akka.actor.typed.Terminated;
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
import dev.stampede.cluster.ToNode;
import dev.stampede.driver.ClientActor;
import dev.stampede.input.InputException;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Sample;
import java.net.UnknownHostException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A node's part in one run. It is the parent of the run's client actors, passes the coordinator's
 * orders to the loops and their reports back, and stops the load when the coordinator falls silent.
 */
final class NodeRun extends AbstractBehavior<ToNode> {
  /**
   * More clients connecting at once would overflow a server's listen queue, and wait a second for
   * each retry.
   */
  private static final int CONNECTING_AT_ONCE = 64;

  private record Beat() implements ToNode {}

  private record RuntimeBuilt(@Nullable NodeRuntime runtime, @Nullable Throwable fault)
      implements ToNode {}

  /** An adopted shard is on its loop, and its clients are yet to connect. */
  private record ShardBuilt(
      @Nullable List<NodeRuntime.PendingClient> pendingClients, @Nullable Throwable fault)
      implements ToNode {}

  private record Connected(@Nullable Failure failure) implements ToNode {}

  private record Outgoing(NodeReport report) implements ToNode {}

  private record OriginListens(@Nullable Throwable fault) implements ToNode {}

  private record OriginClosed() implements ToNode {}

  private record Crashed(Throwable fault) implements ToNode {}

  /** The run's first packet, which names the run, this node's index in it and where to reply. */
  private final RemoteMessage.OrderPacket first;

  private final NodeSettings settings;
  private final LoopPool loops;
  private final Executor originTasks;
  private final MessageCodec codec;
  private final LongSupplier clock;
  private final ReliableChannel channel;
  private final TraceFetcher traces;
  private final ActorRef<ClientActor.Prepared> onPrepared;
  private CompletableFuture<@Nullable NodeRuntime> building =
      CompletableFuture.completedFuture(null);
  private @Nullable NodeRuntime runtime;
  private @Nullable NodeOrigin origin;

  /** Waits here for the origin's last counts. */
  private @Nullable Sample lastSample;

  private final ArrayDeque<NodeRuntime.PendingClient> unstarted = new ArrayDeque<>();
  private int connecting;
  private int shardsToAdopt;
  private int shardsBuilt;
  private int silentBeats;
  private boolean withdrawn;

  private NodeRun(
      ActorContext<ToNode> context,
      RemoteMessage.OrderPacket first,
      NodeSettings settings,
      LoopPool loops,
      Executor originTasks,
      MessageCodec codec,
      LongSupplier clock) {
    super(context);
    this.first = first;
    this.settings = settings;
    this.loops = loops;
    this.originTasks = originTasks;
    this.codec = codec;
    this.clock = clock;
    this.channel =
        new ReliableChannel(
            packet ->
                first
                    .replyTo()
                    .tell(new RemoteMessage.ReportPacket(first.run(), first.node(), packet)));
    ActorRef<ToNode> self = context.getSelf();
    this.traces = new TraceFetcher(settings.traces(), wanted -> self.tell(new Outgoing(wanted)));
    this.onPrepared =
        context.messageAdapter(
            ClientActor.Prepared.class, prepared -> new Connected(prepared.failure()));
  }

  static Behavior<ToNode> create(
      RemoteMessage.OrderPacket first,
      NodeSettings settings,
      LoopPool loops,
      Executor originTasks,
      MessageCodec codec,
      LongSupplier clock) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> {
                  timers.startTimerWithFixedDelay(new Beat(), Heartbeat.PERIOD);
                  return new NodeRun(context, first, settings, loops, originTasks, codec, clock);
                }));
  }

  @Override
  public Receive<ToNode> createReceive() {
    return newReceiveBuilder()
        .onMessage(RemoteMessage.OrderPacket.class, this::onOrderPacket)
        .onMessage(RemoteMessage.Ping.class, this::onPing)
        .onMessage(Beat.class, beat -> onBeat())
        .onMessage(RuntimeBuilt.class, this::onRuntimeBuilt)
        .onMessage(ShardBuilt.class, this::onShardBuilt)
        .onMessage(Connected.class, this::onConnected)
        .onMessage(Outgoing.class, outgoing -> onOutgoing(outgoing.report()))
        .onMessage(
            OriginListens.class,
            listens ->
                listens.fault() == null
                    ? report(new NodeReport.OriginStarted())
                    : onUnprepared(listens.fault()))
        .onMessage(OriginClosed.class, closed -> onOriginClosed())
        .onMessage(Node.Leave.class, leave -> withdraw(new NodeReport.Leaving(leave.reason())))
        .onMessage(Crashed.class, crashed -> onCrash(crashed.fault()))
        .onSignal(ChildFailed.class, failed -> onCrash(failed.cause()))
        .onSignal(Terminated.class, signal -> this)
        .onSignal(PostStop.class, signal -> onStop())
        .build();
  }

  private Behavior<ToNode> onOrderPacket(RemoteMessage.OrderPacket down) {
    silentBeats = 0;
    for (byte[] message : channel.receive(down.packet())) {
      NodeOrder order = codec.decode(message, NodeOrder.class);
      if (order instanceof NodeOrder.Release) {
        // The load must stop before the clients do, or it would reopen their sockets.
        halt();
        return Behaviors.stopped();
      } else if (order instanceof NodeOrder.StartOrigin start) {
        origin =
            new NodeOrigin(
                start.layout(), first.node(), first.run(), settings.listenGuard(), originTasks);
        getContext().pipeToSelf(origin.started(), (started, fault) -> new OriginListens(fault));
      } else if (order instanceof NodeOrder.StopOrigin) {
        awaitOrigin(requireNonNull(origin).drainAndClose());
      } else if (order instanceof NodeOrder.Prepare prepare) {
        prepare(prepare);
      } else if (order instanceof NodeOrder.TracePiece piece) {
        traces.onPiece(piece);
      } else if (order instanceof NodeOrder.GrantQuota grant) {
        requireNonNull(runtime).grantQuota(grant);
      } else if (order instanceof NodeOrder.FollowTimeline follow) {
        if (origin != null) {
          origin.follow(follow);
        }
        requireNonNull(runtime).follow(follow);
      } else if (order instanceof NodeOrder.SharedCounters counters) {
        requireNonNull(runtime).onSharedCounters(counters);
      } else if (order instanceof NodeOrder.SetRate pace) {
        requireNonNull(runtime).pace(pace);
      } else if (order instanceof NodeOrder.ClaimNoted noted) {
        requireNonNull(runtime).onClaimNoted(noted);
      } else if (order instanceof NodeOrder.ResumeAt resume) {
        requireNonNull(runtime).resumeAt(resume);
      } else if (order instanceof NodeOrder.Adopt adopt) {
        shardsToAdopt += adopt.shards().size();
        adopt
            .shards()
            .forEach(
                shard ->
                    getContext().pipeToSelf(requireNonNull(runtime).adopt(shard), ShardBuilt::new));
      }
    }
    return this;
  }

  private Behavior<ToNode> onPing(RemoteMessage.Ping ping) {
    silentBeats = 0;
    if (runtime != null && ping.heard() != null) {
      runtime.permit(ping.heard() + Heartbeat.SILENCE.toNanos());
    }
    first
        .replyTo()
        .tell(new RemoteMessage.Pong(first.run(), first.node(), ping.sentAt(), clock.getAsLong()));
    return this;
  }

  private Behavior<ToNode> onBeat() {
    if (++silentBeats > Heartbeat.SILENT_BEATS) {
      halt();
      return Behaviors.stopped();
    }
    channel.beat();
    return this;
  }

  private void prepare(NodeOrder.Prepare order) {
    ActorRef<ToNode> self = getContext().getSelf();
    ActorSystem<?> system = getContext().getSystem();
    NodeRuntime.Listener listener =
        new NodeRuntime.Listener() {
          @Override
          public void report(NodeReport report) {
            self.tell(new Outgoing(report));
          }

          @Override
          public void giveUp(String reason) {
            self.tell(new Node.Leave(reason, new CompletableFuture<>()));
          }

          @Override
          public void abort(String sentence) {
            self.tell(new Outgoing(new NodeReport.Abort(sentence)));
          }

          @Override
          public void crashed(Throwable fault) {
            self.tell(new Crashed(fault));
          }
        };
    building =
        CompletableFuture.supplyAsync(
            () -> {
              try {
                return new NodeRuntime(
                    order, first.node(), first.run(), settings, traces, loops, system, listener);
              } catch (UnknownHostException e) {
                throw new CompletionException(e);
              }
            },
            system.dispatchers().lookup(DispatcherSelector.blocking()));
    getContext().pipeToSelf(building, RuntimeBuilt::new);
  }

  private Behavior<ToNode> onUnprepared(Throwable thrown) {
    Throwable fault =
        thrown instanceof CompletionException wrapped ? requireNonNull(wrapped.getCause()) : thrown;
    if (fault instanceof InputException unfit) {
      return withdraw(new NodeReport.PlanRejected(unfit.getMessage()));
    } else if (fault instanceof UnknownHostException) {
      return withdraw(new NodeReport.TargetUnreachable(String.valueOf(fault.getMessage())));
    }
    return onCrash(fault);
  }

  private Behavior<ToNode> onRuntimeBuilt(RuntimeBuilt built) {
    if (built.fault() != null) {
      return onUnprepared(built.fault());
    }
    runtime = built.runtime();
    unstarted.addAll(requireNonNull(runtime).pendingClients());
    return startClients();
  }

  private Behavior<ToNode> onShardBuilt(ShardBuilt shard) {
    if (shard.fault() != null) {
      return onCrash(shard.fault());
    }
    shardsBuilt++;
    unstarted.addAll(requireNonNull(shard.pendingClients()));
    return startClients();
  }

  private Behavior<ToNode> onConnected(Connected client) {
    Failure failure = client.failure();
    if (failure != null && shardsToAdopt > 0) {
      return withdraw(
          new NodeReport.Leaving(
              "it could not take over a lost node's clients (" + failure.detail() + ")"));
    } else if (failure != null) {
      return withdraw(
          failure.kind().blame() == ErrorKind.Blame.GENERATOR
              ? new NodeReport.PlanRejected(failure.detail() + ".")
              : new NodeReport.TargetUnreachable(failure.detail()));
    }
    connecting--;
    return startClients();
  }

  private Behavior<ToNode> startClients() {
    NodeRuntime prepared = requireNonNull(runtime);
    for (; !withdrawn && !unstarted.isEmpty() && connecting < CONNECTING_AT_ONCE; connecting++) {
      NodeRuntime.PendingClient next = unstarted.remove();
      ActorRef<ClientActor.Command> client =
          getContext().spawnAnonymous(next.driver().actor(next.setup()), next.dispatcher());
      getContext().watch(client);
      client.tell(new ClientActor.Prepare(onPrepared));
    }
    if (withdrawn || connecting > 0 || shardsBuilt < shardsToAdopt) {
      return this;
    } else if (shardsToAdopt == 0) {
      return report(prepared.finishPreparing());
    }
    prepared.startAdopted();
    return report(new NodeReport.Adopted(shardsToAdopt));
  }

  private Behavior<ToNode> onOutgoing(NodeReport report) {
    if (origin == null || !(report instanceof NodeReport.Measured measured)) {
      return report(report);
    } else if (!measured.sample().last()) {
      return report(new NodeReport.Measured(origin.addTo(measured.sample())));
    }
    lastSample = measured.sample();
    if (withdrawn) {
      awaitOrigin(origin.close());
      return this;
    }
    // Other nodes' requests may still be on their way to this origin.
    return report(new NodeReport.Drained());
  }

  private void awaitOrigin(CompletableFuture<Void> closing) {
    getContext().pipeToSelf(closing, (closed, fault) -> new OriginClosed());
  }

  private Behavior<ToNode> onOriginClosed() {
    Sample last = lastSample;
    lastSample = null;
    return last == null
        ? this
        : report(new NodeReport.Measured(requireNonNull(origin).addTo(last)));
  }

  private Behavior<ToNode> onCrash(Throwable fault) {
    getContext().getLog().error("A fault ended this node's part in the run", fault);
    String place =
        Stream.of(fault.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("dev.stampede"))
            .findFirst()
            .map(frame -> " in " + frame.getFileName() + ":" + frame.getLineNumber())
            .orElse("");
    return withdraw(
        new NodeReport.Leaving(
            fault instanceof OutOfMemoryError
                ? "it ran out of memory ("
                    + fault.getMessage()
                    + "); raise -Xmx in STAMPEDE_JAVA_OPTS"
                : "it hit an internal fault" + place + " (" + fault + ")"));
  }

  /** Stops the load and tells the coordinator why, once. */
  private Behavior<ToNode> withdraw(NodeReport reason) {
    if (withdrawn) {
      return this;
    }
    withdrawn = true;
    halt();
    if (origin != null && lastSample != null) {
      awaitOrigin(origin.close());
    }
    return report(reason);
  }

  private Behavior<ToNode> report(NodeReport report) {
    channel.send(codec.encode(report));
    return this;
  }

  private void halt() {
    if (runtime != null) {
      runtime.halt();
    }
  }

  private Behavior<ToNode> onStop() {
    traces.cancel();
    if (origin != null) {
      var unused = origin.close();
    }
    var unused =
        building.thenAccept(built -> Optional.ofNullable(built).ifPresent(NodeRuntime::close));
    return this;
  }
}
