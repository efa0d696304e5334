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
import dev.stampede.input.InputException;
import dev.stampede.node.driver.ClientActor;
import dev.stampede.protocols.cluster.Codec;
import dev.stampede.protocols.cluster.Heartbeat;
import dev.stampede.protocols.cluster.Link;
import dev.stampede.protocols.cluster.Order;
import dev.stampede.protocols.cluster.Report;
import dev.stampede.protocols.cluster.ToNode;
import dev.stampede.protocols.cluster.Wire;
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

  private record LaidOut(@Nullable Share share, @Nullable Throwable obstacle) implements ToNode {}

  private record Inherited(@Nullable List<Share.Recruit> recruits, @Nullable Throwable obstacle)
      implements ToNode {}

  private record Connected(@Nullable Failure failure) implements ToNode {}

  private record Outgoing(Report report) implements ToNode {}

  private record Crashed(Throwable fault) implements ToNode {}

  private final Wire.Down address;
  private final NodeSettings settings;
  private final Loops loops;
  private final Codec codec;
  private final Link link;
  private final ActorRef<ClientActor.Prepared> onPrepared;
  private CompletableFuture<@Nullable Share> layingOut = CompletableFuture.completedFuture(null);
  private @Nullable Share share;
  private final ArrayDeque<Share.Recruit> unrecruited = new ArrayDeque<>();
  private int connecting;
  private int lanesOrdered;
  private int lanesLaidOut;
  private int silentBeats;
  private boolean withdrawn;

  private NodeRun(
      ActorContext<ToNode> context,
      Wire.Down first,
      NodeSettings settings,
      Loops loops,
      Codec codec) {
    super(context);
    this.address = first;
    this.settings = settings;
    this.loops = loops;
    this.codec = codec;
    this.link =
        new Link(packet -> first.replyTo().tell(new Wire.Up(first.run(), first.node(), packet)));
    this.onPrepared =
        context.messageAdapter(
            ClientActor.Prepared.class, prepared -> new Connected(prepared.failure()));
  }

  static Behavior<ToNode> create(Wire.Down first, NodeSettings settings, Loops loops, Codec codec) {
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
        .onMessage(Wire.Down.class, this::onDown)
        .onMessage(Wire.Ping.class, this::onPing)
        .onMessage(Beat.class, beat -> onBeat())
        .onMessage(LaidOut.class, this::onLaidOut)
        .onMessage(Inherited.class, this::onInherited)
        .onMessage(Connected.class, this::onConnected)
        .onMessage(Outgoing.class, outgoing -> report(outgoing.report()))
        .onMessage(Node.Leave.class, leave -> withdraw(new Report.Leaving(leave.reason())))
        .onMessage(Crashed.class, crashed -> onCrash(crashed.fault()))
        .onSignal(ChildFailed.class, failed -> onCrash(failed.cause()))
        .onSignal(Terminated.class, signal -> this)
        .onSignal(PostStop.class, signal -> onStop())
        .build();
  }

  private Behavior<ToNode> onDown(Wire.Down down) {
    silentBeats = 0;
    for (byte[] message : link.receive(down.packet())) {
      Order order = codec.decode(message, Order.class);
      if (order instanceof Order.Release) {
        // The load must stop before the clients do, or it would reopen their sockets.
        halt();
        return Behaviors.stopped();
      } else if (order instanceof Order.Prepare prepare) {
        prepare(prepare);
      } else if (order instanceof Order.Lease lease) {
        requireNonNull(share).lease(lease);
      } else if (order instanceof Order.Follow follow) {
        requireNonNull(share).follow(follow);
      } else if (order instanceof Order.Marks marks) {
        requireNonNull(share).hear(marks);
      } else if (order instanceof Order.Pace pace) {
        requireNonNull(share).pace(pace);
      } else if (order instanceof Order.Adopt adopt) {
        lanesOrdered += adopt.lanes().size();
        adopt
            .lanes()
            .forEach(
                lane -> getContext().pipeToSelf(requireNonNull(share).adopt(lane), Inherited::new));
      }
    }
    return this;
  }

  private Behavior<ToNode> onPing(Wire.Ping ping) {
    silentBeats = 0;
    if (share != null && ping.heard() != null) {
      share.permit(ping.heard() + Heartbeat.SILENCE.toNanos());
    }
    address
        .replyTo()
        .tell(new Wire.Pong(address.run(), address.node(), ping.sentAt(), System.nanoTime()));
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

  private void prepare(Order.Prepare order) {
    ActorRef<ToNode> self = getContext().getSelf();
    ActorSystem<?> system = getContext().getSystem();
    Share.Listener listener =
        new Share.Listener() {
          @Override
          public void report(Report report) {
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
                return new Share(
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
      return withdraw(new Report.Unfit(unfit.getMessage()));
    } else if (obstacle instanceof UnknownHostException) {
      return withdraw(new Report.Unreached(String.valueOf(obstacle.getMessage())));
    } else if (obstacle != null) {
      return onCrash(obstacle);
    }
    share = laidOut.share();
    unrecruited.addAll(requireNonNull(share).recruits());
    return recruit();
  }

  private Behavior<ToNode> onInherited(Inherited lane) {
    if (lane.obstacle() != null) {
      return onCrash(lane.obstacle());
    }
    lanesLaidOut++;
    unrecruited.addAll(requireNonNull(lane.recruits()));
    return recruit();
  }

  private Behavior<ToNode> onConnected(Connected client) {
    Failure failure = client.failure();
    if (failure != null && lanesOrdered > 0) {
      return withdraw(
          new Report.Leaving(
              "it could not take over a lost node's clients (" + failure.detail() + ")"));
    } else if (failure != null) {
      return withdraw(
          failure.kind().blame() == ErrorKind.Blame.GENERATOR
              ? new Report.Unfit(failure.detail() + ".")
              : new Report.Unreached(failure.detail()));
    }
    connecting--;
    return recruit();
  }

  private Behavior<ToNode> recruit() {
    Share own = requireNonNull(share);
    for (; !withdrawn && !unrecruited.isEmpty() && connecting < CONNECTING_AT_ONCE; connecting++) {
      Share.Recruit next = unrecruited.remove();
      ActorRef<ClientActor.Command> client =
          getContext().spawnAnonymous(next.driver().actor(next.setup()), next.dispatcher());
      getContext().watch(client);
      client.tell(new ClientActor.Prepare(onPrepared));
    }
    if (withdrawn || connecting > 0 || lanesLaidOut < lanesOrdered) {
      return this;
    } else if (lanesOrdered == 0) {
      return report(own.getReady());
    }
    own.startAdopted();
    return report(new Report.Adopted(lanesOrdered));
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
        new Report.Leaving(
            fault instanceof OutOfMemoryError
                ? "it ran out of memory ("
                    + fault.getMessage()
                    + "); raise -Xmx in STAMPEDE_JAVA_OPTS"
                : "it hit an internal fault" + place + " (" + fault + ")"));
  }

  /** Stops the load and tells the coordinator why, once. */
  private Behavior<ToNode> withdraw(Report reason) {
    if (withdrawn) {
      return this;
    }
    withdrawn = true;
    halt();
    return report(reason);
  }

  private Behavior<ToNode> report(Report report) {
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
        layingOut.thenAccept(laidOut -> Optional.ofNullable(laidOut).ifPresent(Share::close));
    return this;
  }
}
