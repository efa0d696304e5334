package dev.stampede.node;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import dev.stampede.cluster.ConnectProbe;
import dev.stampede.cluster.MemberAddress;
import dev.stampede.cluster.Membership;
import dev.stampede.cluster.RemoteMessage;
import dev.stampede.cluster.ToNode;
import dev.stampede.input.InputException;
import dev.stampede.units.Durations;
import dev.stampede.units.Endpoint;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Keeps a node in its coordinator's cluster for as long as the process lives. A member that Akka
 * has removed can never return, and a restarted coordinator founds a new cluster, so each attempt
 * to join is a new actor system.
 */
public final class StandingNode {
  private static final Duration TICK = Duration.ofMillis(250);

  /** Longer than a run's lease, so that the load has stopped by then. */
  private static final int SILENT_TICKS = 40;

  private static final int TICKS_BEFORE_PROBING = 16;

  /** A coordinator that is only starting, or short of CPU, answers before this many. */
  private static final int PROBES_BEFORE_ADVICE = 5;

  private static final int TICKS_FOR_JOINING = 120;
  private static final Duration LONGEST_LEAVE = Duration.ofSeconds(15);

  private final NodeSettings settings;
  private final Endpoint coordinator;
  private final Supplier<Optional<MemberAddress>> addresses;
  private final Consumer<String> log;
  private volatile boolean stopping;
  private volatile boolean joined;
  private String lastWaitReason = "";
  private int unansweredProbes;

  /** This node's own address is asked for at each attempt, and is empty while it is unknown. */
  public StandingNode(
      NodeSettings settings,
      Endpoint coordinator,
      Supplier<Optional<MemberAddress>> addresses,
      Consumer<String> log) {
    this.settings = settings;
    this.coordinator = coordinator;
    this.addresses = addresses;
    this.log = log;
  }

  /**
   * Serves until {@link #stop} is called, or this thread is interrupted.
   *
   * @throws InputException if the node cannot listen, or is refused
   */
  public void serve() throws InterruptedException {
    while (!stopping) {
      Optional<MemberAddress> address = addresses.get();
      if (address.isPresent()) {
        joinAndServe(address.get());
      } else {
        logWaiting("the name does not resolve, or there is no route to it");
        Thread.sleep(4 * TICK.toMillis());
      }
    }
  }

  /** Whether the coordinator has answered lately. Any thread may ask. */
  public boolean joined() {
    return joined;
  }

  /** Has the node deliver its last report and leave. Any thread may call it. */
  public void stop() {
    stopping = true;
  }

  private void joinAndServe(MemberAddress address) throws InterruptedException {
    ActorSystem<Void> system = Membership.member(Membership.Role.NODE, address);
    try {
      BlockingQueue<RemoteMessage.Answer> answers = new ArrayBlockingQueue<>(16);
      ActorRef<ToNode> node = Membership.spawn(system, Membership.Role.NODE, Node.create(settings));
      Membership.join(system, coordinator);
      node.tell(new Node.Serve(Membership.coordinatorAt(system, coordinator), answers::offer));
      listen(answers, Membership.address(system), address);
      if (stopping) {
        leave(system, node);
      }
    } finally {
      joined = false;
      Membership.terminate(system);
    }
  }

  /** Returns when it is time to stop or to start afresh. */
  private void listen(
      BlockingQueue<RemoteMessage.Answer> answers, Endpoint self, MemberAddress address)
      throws InterruptedException {
    long incarnation = 0;
    for (int silent = 1; !stopping; silent++) {
      RemoteMessage.Answer answer = answers.poll(TICK.toMillis(), TimeUnit.MILLISECONDS);
      if (answer instanceof RemoteMessage.Refused refused) {
        throw new InputException(
            "The coordinator at " + coordinator + " refused this node: " + refused.reason() + ".");
      } else if (answer instanceof RemoteMessage.Welcome welcome) {
        silent = 0;
        if (!joined) {
          joined = true;
          lastWaitReason = "";
          unansweredProbes = 0;
          incarnation = welcome.incarnation();
          log.accept(
              "Joined the coordinator at "
                  + coordinator
                  + " as "
                  + settings.name()
                  + ", from "
                  + self
                  + ".");
        } else if (incarnation != welcome.incarnation()) {
          log.accept("The coordinator has restarted. Joining it again.");
          return;
        }
      } else if (joined && silent >= SILENT_TICKS) {
        log.accept(
            "The coordinator has been silent for "
                + Durations.format(TICK.multipliedBy(SILENT_TICKS))
                + ". Joining it again.");
        return;
      } else if (silent >= TICKS_FOR_JOINING) {
        return;
      } else if (!joined && silent % TICKS_BEFORE_PROBING == 0) {
        Optional<String> obstacle = ConnectProbe.on(coordinator, address.tls());
        unansweredProbes = obstacle.isPresent() ? 0 : unansweredProbes + 1;
        String reason = obstacle.orElseGet(() -> whyUnanswered(self, address));
        if (answers.isEmpty()) {
          logWaiting(reason);
        }
      }
    }
  }

  private void leave(ActorSystem<Void> system, ActorRef<ToNode> node) {
    boolean member = joined;
    joined = false;
    Node.Leave leave = Node.Leave.toldToStop();
    node.tell(leave);
    leave.done().completeOnTimeout(null, LONGEST_LEAVE.toMillis(), TimeUnit.MILLISECONDS).join();
    if (member) {
      Membership.leave(system);
      log.accept("Left the cluster.");
    }
  }

  private String whyUnanswered(Endpoint self, MemberAddress address) {
    return unansweredProbes < PROBES_BEFORE_ADVICE
        ? "it accepts connections, and has not answered yet"
        : "it still does not answer. Unless it is paused or overloaded, check that --join is exactly the address that it advertises, "
            + (address.tls() == null ? "that it does not need --certs, " : "")
            + "and that it can reach this node at "
            + self;
  }

  private void logWaiting(String reason) {
    if (!reason.equals(lastWaitReason)) {
      lastWaitReason = reason;
      log.accept("Waiting for the coordinator at " + coordinator + ": " + reason + ".");
    }
  }
}
