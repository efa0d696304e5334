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
import java.net.UnknownHostException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A node's part in one run. It is the parent of the run's Robots and Concurrencies, passes the
 * coordinator's orders to the loops and their reports back, and stops the load when the coordinator
 * falls silent.
 */
final class NodeRun extends AbstractBehavior<ToNode> {
  /**
   * More clients connecting at once would overflow a server's listen queue, and wait a second for
   * each retry.
   */
  private static final int CONNECTING_AT_ONCE = 64;

  private record Beat() implements ToNode {}

  private record LaidOut(@Nullable NodeRuntime share, @Nullable Throwable obstacle)
      implements ToNode {}

  private record Inherited(
      @Nullable List<NodeRuntime.PendingClient> pendingClients, @Nullable Throwable obstacle)
      implements ToNode {}

  private record Connected(@Nullable Failure failure) implements ToNode {}

  private record Outgoing(NodeReport report) implements ToNode {}

  private record Crashed(Throwable fault) implements ToNode {}

  private final RemoteMessage.Down address;
  private final NodeSettings settings;
  private final Loops loops;
  private final MessageCodec codec;
  private final ReliableChannel link;
  private final ActorRef<ClientActor.Prepared> onPrepared;
  private CompletableFuture<@Nullable NodeRuntime> layingOut =
      CompletableFuture.completedFuture(null);
  private @Nullable NodeRuntime share;
  private final ArrayDeque<NodeRuntime.PendingClient> unstarted = new ArrayDeque<>();
  private int connecting;
  private int shardsOrdered;
  private int shardsLaidOut;
  private int silentBeats;
  private boolean withdrawn;

  private NodeRun(
      ActorContext<ToNode> context,
      RemoteMessage.Down first,
      NodeSettings settings,
      Loops loops,
      MessageCodec codec) {
    super(context);
    this.address = first;
    this.settings = settings;
    this.loops = loops;
    this.codec = codec;
    this.link =
        new ReliableChannel(
            packet ->
                first.replyTo().tell(new RemoteMessage.Up(first.run(), first.node(), packet)));
    this.onPrepared =
        context.messageAdapter(
            ClientActor.Prepared.class, prepared -> new Connected(prepared.failure()));
  }

  static Behavior<ToNode> create(
      RemoteMessage.Down first, NodeSettings settings, Loops loops, MessageCodec codec) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> {
                  timers.startTimerWithFixedDelay(new Beat(), Heartbeat.PERIOD);
                  return new NodeRun(context, first, settings, loops, codec);
                }));
  }

  @Override
  public Receive<ToNode> createReceive() {
    return newReceiveBuilder()
        .onMessage(RemoteMessage.Down.class, this::onDown)
        .onMessage(RemoteMessage.Ping.class, this::onPing)
        .onMessage(Beat.class, beat -> onBeat())
        .onMessage(LaidOut.class, this::onLaidOut)
        .onMessage(Inherited.class, this::onInherited)
        .onMessage(Connected.class, this::onConnected)
        .onMessage(Outgoing.class, outgoing -> report(outgoing.report()))
        .onMessage(Node.Leave.class, leave -> withdraw(new NodeReport.Leaving(leave.reason())))
        .onMessage(Crashed.class, crashed -> onCrash(crashed.fault()))
        .onSignal(ChildFailed.class, failed -> onCrash(failed.cause()))
        .onSignal(Terminated.class, signal -> this)
        .onSignal(PostStop.class, signal -> onStop())
        .build();
  }

  private Behavior<ToNode> onDown(RemoteMessage.Down down) {
    silentBeats = 0;
    for (byte[] message : link.receive(down.packet())) {
      NodeOrder order = codec.decode(message, NodeOrder.class);
      if (order instanceof NodeOrder.Release) {
        // The load must stop before the clients do, or it would reopen their sockets.
        halt();
        return Behaviors.stopped();
      } else if (order instanceof NodeOrder.Prepare prepare) {
        prepare(prepare);
      } else if (order instanceof NodeOrder.GrantQuota grantQuota) {
        requireNonNull(share).grantQuota(grantQuota);
      } else if (order instanceof NodeOrder.Follow follow) {
        requireNonNull(share).follow(follow);
      } else if (order instanceof NodeOrder.SharedCounters marks) {
        requireNonNull(share).hear(marks);
      } else if (order instanceof NodeOrder.Pace pace) {
        requireNonNull(share).pace(pace);
      } else if (order instanceof NodeOrder.Adopt adopt) {
        shardsOrdered += adopt.shards().size();
        adopt
            .shards()
            .forEach(
                shard ->
                    getContext().pipeToSelf(requireNonNull(share).adopt(shard), Inherited::new));
      }
    }
    return this;
  }

  private Behavior<ToNode> onPing(RemoteMessage.Ping ping) {
    silentBeats = 0;
    if (share != null && ping.heard() != null) {
      share.permit(ping.heard() + Heartbeat.SILENCE.toNanos());
    }
    address
        .replyTo()
        .tell(
            new RemoteMessage.Pong(
                address.run(), address.node(), ping.sentAt(), System.nanoTime()));
    return this;
  }

  private Behavior<ToNode> onBeat() {
    if (++silentBeats > Heartbeat.SILENT_BEATS) {
      halt();
      return Behaviors.stopped();
    }
    link.beat();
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
          public void crashed(Throwable fault) {
            self.tell(new Crashed(fault));
          }
        };
    layingOut =
        CompletableFuture.supplyAsync(
            () -> {
              try {
                return new NodeRuntime(
                    order, address.node(), address.run(), settings, loops, system, listener);
              } catch (UnknownHostException e) {
                throw new CompletionException(e);
              }
            },
            system.dispatchers().lookup(DispatcherSelector.blocking()));
    getContext().pipeToSelf(layingOut, LaidOut::new);
  }

  private Behavior<ToNode> onLaidOut(LaidOut laidOut) {
    Throwable obstacle =
        laidOut.obstacle() instanceof CompletionException wrapped
            ? wrapped.getCause()
            : laidOut.obstacle();
    if (obstacle instanceof InputException unfit) {
      return withdraw(new NodeReport.Unfit(unfit.getMessage()));
    } else if (obstacle instanceof UnknownHostException) {
      return withdraw(new NodeReport.Unreached(String.valueOf(obstacle.getMessage())));
    } else if (obstacle != null) {
      return onCrash(obstacle);
    }
    share = laidOut.share();
    unstarted.addAll(requireNonNull(share).pendingClients());
    return startClients();
  }

  private Behavior<ToNode> onInherited(Inherited shard) {
    if (shard.obstacle() != null) {
      return onCrash(shard.obstacle());
    }
    shardsLaidOut++;
    unstarted.addAll(requireNonNull(shard.pendingClients()));
    return startClients();
  }

  private Behavior<ToNode> onConnected(Connected client) {
    Failure failure = client.failure();
    if (failure != null && shardsOrdered > 0) {
      return withdraw(
          new NodeReport.Leaving(
              "it could not take over a lost node's clients (" + failure.detail() + ")"));
    } else if (failure != null) {
      return withdraw(
          failure.kind().blame() == ErrorKind.Blame.GENERATOR
              ? new NodeReport.Unfit(failure.detail() + ".")
              : new NodeReport.Unreached(failure.detail()));
    }
    connecting--;
    return startClients();
  }

  private Behavior<ToNode> startClients() {
    NodeRuntime own = requireNonNull(share);
    for (; !withdrawn && !unstarted.isEmpty() && connecting < CONNECTING_AT_ONCE; connecting++) {
      NodeRuntime.PendingClient next = unstarted.remove();
      ActorRef<ClientActor.Command> client =
          getContext().spawnAnonymous(next.driver().actor(next.setup()), next.dispatcher());
      getContext().watch(client);
      client.tell(new ClientActor.Prepare(onPrepared));
    }
    if (withdrawn || connecting > 0 || shardsLaidOut < shardsOrdered) {
      return this;
    } else if (shardsOrdered == 0) {
      return report(own.getReady());
    }
    own.startAdopted();
    return report(new NodeReport.Adopted(shardsOrdered));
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
    return report(reason);
  }

  private Behavior<ToNode> report(NodeReport report) {
    link.send(codec.encode(report));
    return this;
  }

  private void halt() {
    if (share != null) {
      share.halt();
    }
  }

  private Behavior<ToNode> onStop() {
    var unused =
        layingOut.thenAccept(laidOut -> Optional.ofNullable(laidOut).ifPresent(NodeRuntime::close));
    return this;
  }
}
