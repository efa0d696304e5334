package dev.stampede.coordinator;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import dev.stampede.cluster.Heartbeat;
import dev.stampede.cluster.NodeOffer;
import dev.stampede.cluster.NodeOrder;
import dev.stampede.cluster.RemoteMessage;
import dev.stampede.cluster.ToCoordinator;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.results.Verdict;
import dev.stampede.schedule.Capacity;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Rate;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Who joins, and which run goes when. The nodes are probes, and the time is simulated. */
class CoordinatorTest {
  private final SimulatedCluster cluster = new SimulatedCluster();
  private final List<String> log = new CopyOnWriteArrayList<>();
  private final ActorRef<ToCoordinator> coordinator =
      cluster.spawn(Coordinator.create(log::add, Resolver.SYSTEM, cluster::now));
  private final ProbeNode a = new ProbeNode(cluster, "a");
  private final ProbeNode b = new ProbeNode(cluster, "b");

  @AfterEach
  void stopSystem() {
    cluster.close();
  }

  @Test
  void aNodeJoinsOnceAndIsForgottenAfterItsSilence() {
    join(a);
    join(a);
    assertThat(nodes()).containsExactly("a IDLE");

    cluster.pass(Heartbeat.SILENCE);
    assertThat(nodes()).containsExactly("a SILENT");

    cluster.pass(Heartbeat.PERIOD);
    assertThat(nodes()).isEmpty();
    assertThat(log).containsExactly("Node a joined.", "Node a is gone: it was silent for 8s.");
  }

  @Test
  void anotherVersionIsRefusedWithoutReadingItsOffer() {
    coordinator.tell(new RemoteMessage.Hello(a.probe.ref(), "a", "0.1", 1, new byte[] {-1}));

    assertThat(refusal(a)).startsWith("it runs Stampede 0.1 (messages 0000000000000001)");
    assertThat(nodes()).isEmpty();
  }

  @Test
  void anotherVersionOfAProtocolIsRefused() {
    coordinator.tell(a.hello(new NodeOffer(1, 0, 0, Capacity.plain(1), Map.of("http", 1L))));

    assertThat(refusal(a)).contains("another version of the protocol \"http\"");
  }

  @Test
  void aNodeOfAnEarlierCoordinatorLearnsOfTheRestartAndDoesNotJoin() {
    coordinator.tell(a.hello(new NodeOffer(1, 2, 0, Capacity.plain(1), Map.of())));

    assertThat(a.probe.expectMessageClass(RemoteMessage.Welcome.class).incarnation())
        .isNotEqualTo(2);
    assertThat(nodes()).isEmpty();
  }

  @Test
  void aNameIsRefusedOnlyOnceItsHolderHasShownItselfAlive() {
    ProbeNode second = new ProbeNode(cluster, "a");
    for (int unanswered = 0; unanswered <= 5; unanswered++) {
      assertThat(log).noneMatch(line -> line.startsWith("Refused"));
      join(a);
      coordinator.tell(second.hello(second.offer(unanswered)));
      cluster.pass(Duration.ofSeconds(1));
    }

    assertThat(refusal(second)).isEqualTo("another node is named a");
  }

  @Test
  void aRestartedNodeGetsItsNameBackAndItsRunEnds() {
    SubmittedRun run = begin("run", a);
    cluster.pass(Duration.ofSeconds(3));

    join(new ProbeNode(cluster, "a"));

    assertThat(run.result().reasons()).containsExactly("Node a was lost: it restarted.");
  }

  @Test
  void aRunWaitsForItsNodesAndGoesOnToItsResult() {
    SubmittedRun run = new SubmittedRun("run", 2);
    coordinator.tell(run.submission);
    join(a);
    assertThat(run.states).containsOnly(RunState.WAITING);

    join(b);
    assertThat(nodes()).containsExactly("a BUSY", "b BUSY");
    List<ProbeNode> both = List.of(a, b);
    both.forEach(ProbeNode::prepare);
    both.forEach(node -> node.await(NodeOrder.FollowTimeline.class));
    cluster.pass(Duration.ofMillis(2_250));
    both.forEach(node -> node.sample(10, false));
    both.forEach(node -> node.sample(10, true));
    both.forEach(node -> node.await(NodeOrder.Release.class));

    assertThat(run.result().verdict()).isEqualTo(Verdict.PASSED);
    assertThat(run.result().total().completed()).isEqualTo(40);
    assertThat(run.states).endsWith(RunState.WAITING, RunState.PREPARING, RunState.RUNNING);
  }

  @Test
  void aRunGivesUpOnNodesThatDoNotCome() {
    SubmittedRun run = new SubmittedRun("run", 2);
    coordinator.tell(run.submission);

    cluster.pass(Duration.ofMillis(4_750), () -> coordinator.tell(a.hello()));
    assertThat(run.submission.outcome()).isNotDone();
    cluster.pass(Heartbeat.PERIOD);

    assertThat(run.result().reasons()).containsExactly("Only 1 of 2 nodes joined within 5s.");
  }

  @Test
  void aNodeThatMissesThePollIsNotChosen() {
    join(a);
    join(b);
    cluster.pass(Heartbeat.PERIOD);
    coordinator.tell(
        new SubmittedRun("run", new RunOptions(null, Duration.ofMinutes(1), Duration.ZERO), "")
            .submission);
    b.probe.expectMessage(new RemoteMessage.Poll());

    cluster.pass(Duration.ofSeconds(3), () -> coordinator.tell(a.hello()));

    assertThat(a.await(NodeOrder.Prepare.class).layout().nodes()).hasSize(1);
    assertThat(nodes()).containsExactly("a BUSY", "b SILENT");
  }

  @Test
  void aRunStartsOnlyAfterItsPause() {
    SubmittedRun run =
        new SubmittedRun(
            "run", new RunOptions(1, Duration.ofMinutes(1), Duration.ofSeconds(2)), "");
    coordinator.tell(run.submission);

    cluster.pass(Duration.ofMillis(1_750), () -> coordinator.tell(a.hello()));
    assertThat(run.states).isEmpty();
    cluster.pass(Heartbeat.PERIOD, () -> coordinator.tell(a.hello()));

    assertThat(run.states).containsExactly(RunState.PREPARING);
  }

  @Test
  void runsGoInOrderAndAQueuedOneCanBeStopped() {
    SubmittedRun first = begin("first", a);
    SubmittedRun second = new SubmittedRun("second", 1);
    SubmittedRun third = new SubmittedRun("third", 1);
    coordinator.tell(second.submission);
    coordinator.tell(third.submission);

    coordinator.tell(new Coordinator.StopRun("second", StopReason.INTERRUPTED));
    assertThat(second.result().stop()).isEqualTo(Stop.INTERRUPTED);
    assertThat(second.states).isEmpty();
    assertThat(third.states).isEmpty();

    a.sample(20, false);
    a.sample(20, true);
    a.await(NodeOrder.Release.class);
    assertThat(first.result().stop()).isEqualTo(Stop.GOAL);
    assertThat(a.await(NodeOrder.Prepare.class).layout().plan().name()).isEqualTo("third");
  }

  @Test
  void aRateChangeAndAStopReachOnlyTheRunThatTheyName() {
    SubmittedRun run = begin("run", a);
    coordinator.tell(new Coordinator.ChangeRate("other", "w", new Rate(1)));
    coordinator.tell(
        new Coordinator.StopRun("other", new StopReason(Stop.ERRORS, "Not this one.")));

    coordinator.tell(new Coordinator.ChangeRate("run", "w", new Rate(50)));
    coordinator.tell(new Coordinator.StopRun("run", StopReason.INTERRUPTED));

    assertThat(a.await(NodeOrder.SetRate.class))
        .isEqualTo(new NodeOrder.SetRate("w", new Rate(50)));
    a.await(NodeOrder.FollowTimeline.class);
    a.sample(0, true);
    assertThat(run.result().stop()).isEqualTo(Stop.INTERRUPTED);
  }

  @Test
  void aNodeThatIsGoneIsLostToItsRunAtOnce() {
    SubmittedRun run = begin("run", a);

    coordinator.tell(new Coordinator.NodeGone("a", "its process exited"));

    assertThat(run.result().reasons()).containsExactly("Node a was lost: its process exited.");
    assertThat(nodes()).isEmpty();
  }

  @Test
  void aNodeThatExitsBeforeJoiningEndsTheRunThatWaitsForIt() {
    SubmittedRun run = new SubmittedRun("run", 1);
    coordinator.tell(run.submission);

    coordinator.tell(new Coordinator.NodeGone("a", "its process exited"));

    assertThat(run.result().reasons()).containsExactly("Node a never joined: its process exited.");
  }

  private void join(ProbeNode node) {
    coordinator.tell(node.hello());
    node.probe.expectMessageClass(RemoteMessage.Welcome.class);
  }

  /** A run whose load has started, on one node. */
  private SubmittedRun begin(String id, ProbeNode node) {
    SubmittedRun run = new SubmittedRun(id, 1);
    join(node);
    coordinator.tell(run.submission);
    node.prepare();
    node.await(NodeOrder.FollowTimeline.class);
    return run;
  }

  private static String refusal(ProbeNode node) {
    return node.probe.expectMessageClass(RemoteMessage.Refused.class).reason();
  }

  private List<String> nodes() {
    CompletableFuture<List<NodeStatus>> reply = new CompletableFuture<>();
    coordinator.tell(new Coordinator.ListNodes(reply));
    return reply.join().stream().map(node -> node.name() + " " + node.state()).toList();
  }
}
