package dev.stampede.node;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.ManualTime;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import dev.stampede.cluster.MessageCodec;
import dev.stampede.cluster.NodeOffer;
import dev.stampede.cluster.NodeOrder;
import dev.stampede.cluster.NodeReport;
import dev.stampede.cluster.ReliableChannel;
import dev.stampede.cluster.RemoteMessage;
import dev.stampede.cluster.ToCoordinator;
import dev.stampede.cluster.ToNode;
import dev.stampede.schedule.Capacity;
import dev.stampede.stats.Counters;
import dev.stampede.transport.Resolver;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A node between its runs, with a probe for its coordinator. */
class NodeTest {
  private ActorTestKit kit;
  private final BlockingQueue<RemoteMessage.Answer> answers = new LinkedBlockingQueue<>();
  private TestProbe<ToCoordinator> coordinator;
  private ActorRef<ToNode> node;
  private RemoteMessage.Hello first;

  /** A node registers its loops with the actor system by name, so each needs its own. */
  @BeforeEach
  void serve() {
    kit = ScriptedRun.newKit();
    coordinator = kit.createTestProbe();
    node =
        kit.spawn(
            Node.create(
                new NodeSettings("a", Capacity.plain(2), Resolver.SYSTEM, ListenGuard.LOOPBACK, 42),
                () -> 5));
    node.tell(new Node.Serve(coordinator.ref(), answers::add));
    first = coordinator.expectMessageClass(RemoteMessage.Hello.class);
  }

  @AfterEach
  void stopSystem() {
    kit.shutdownTestKit();
  }

  @Test
  void itSaysHelloEverySecondAndCountsThoseUnanswered() {
    assertThat(first.name()).isEqualTo("a");
    assertThat(first.node()).isEqualTo(node);
    assertThat(offer(first))
        .isEqualTo(new NodeOffer(42, 0, 0, Capacity.plain(2), MessageCodec.protocols()));

    for (int second = 1; second <= 3; second++) {
      ManualTime.get(kit.system()).timePasses(Duration.ofSeconds(1));
      assertThat(nextOffer().unanswered()).isEqualTo(second);
    }
  }

  @Test
  void itPassesOnAnswersAndRemembersWhoFirstWelcomedIt() {
    List<RemoteMessage.Answer> given =
        List.of(
            new RemoteMessage.Welcome(7),
            new RemoteMessage.Welcome(9),
            new RemoteMessage.Refused("no"));
    given.forEach(node::tell);
    node.tell(new RemoteMessage.Poll());

    NodeOffer offer = nextOffer();
    assertThat(offer.coordinator()).isEqualTo(7);
    assertThat(offer.unanswered()).isZero();
    assertThat(answers).containsExactlyElementsOf(given);
  }

  @Test
  void aNewRunReplacesTheOldWhoseLatePacketsAreIgnored() throws InterruptedException {
    ScriptedRun old = new ScriptedRun(kit, 4, "none").prepare(node);
    old.await(NodeReport.Ready.class);

    ScriptedRun next = new ScriptedRun(kit, 4, "none").prepare(node);
    next.await(NodeReport.Ready.class);
    old.awaitClosed(2);

    node.tell(old.down(new ReliableChannel.Ack(0)));
    node.tell(new RemoteMessage.Ping(old.id, 1, null));
    assertThat(next.ping(1)).isEqualTo(new RemoteMessage.Pong(next.id, 0, 1, 5));
    assertThat(next.activity.threads).isEqualTo(old.activity.threads);
    assertThat(next.activity.driverClosed).isNotDone();
  }

  @Test
  void anIdleNodeLeavesAtOnce() {
    Node.Leave leave = Node.Leave.toldToStop();
    node.tell(leave);

    coordinator.expectMessage(new RemoteMessage.Goodbye(node, leave.reason()));
    assertThat(leave.done()).succeedsWithin(ScriptedRun.LIMIT);
  }

  @Test
  void aBusyNodeDeliversItsLastSampleBeforeItLeaves() {
    ScriptedRun run = new ScriptedRun(kit, 4, "none").prepare(node);
    run.await(NodeReport.Ready.class);
    run.permit();
    run.start(25);
    run.await(NodeReport.QuotaSpent.class);

    Node.Leave leave = Node.Leave.toldToStop();
    node.tell(leave);
    node.tell(new RemoteMessage.Poll());
    assertThat(run.await(NodeReport.Leaving.class).reason()).isEqualTo(leave.reason());
    assertThat(run.awaitTotal().count(Counters.COMPLETED)).isEqualTo(25);
    assertThat(leave.done()).isNotDone();

    run.order(new NodeOrder.Release());
    // No hello comes first: a node that is leaving answers no poll.
    coordinator.expectMessage(new RemoteMessage.Goodbye(node, leave.reason()));
    assertThat(leave.done()).succeedsWithin(ScriptedRun.LIMIT);
  }

  private NodeOffer nextOffer() {
    return offer(coordinator.expectMessageClass(RemoteMessage.Hello.class));
  }

  private static NodeOffer offer(RemoteMessage.Hello hello) {
    return ScriptedRun.CODEC.decode(hello.offer(), NodeOffer.class);
  }
}
