package dev.stampede.coordinator;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import dev.stampede.cluster.Heartbeat;
import dev.stampede.cluster.NodeOrder;
import dev.stampede.cluster.NodeReport;
import dev.stampede.cluster.ReliableChannel;
import dev.stampede.cluster.RemoteMessage;
import dev.stampede.cluster.ToCoordinator;
import dev.stampede.results.Outcome;
import dev.stampede.results.RunResult;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.results.Verdict;
import dev.stampede.schedule.ShardId;
import dev.stampede.stats.Counters;
import dev.stampede.transport.Resolver;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** One run on two nodes, which are probes, in simulated time. */
class RunActorTest {
  private static final long RUN = 7;

  private final SimulatedCluster cluster = new SimulatedCluster();
  private final ProbeNode a = new ProbeNode(cluster, "a");
  private final ProbeNode b = new ProbeNode(cluster, "b");
  private final List<ProbeNode> both = List.of(a, b);
  private SubmittedRun run;
  private ActorRef<ToCoordinator> actor;

  @AfterEach
  void stopSystem() {
    cluster.close();
  }

  @Test
  void theNodesStartAtOneInstantEachByItsOwnClock() {
    spawn("");
    both.forEach(ProbeNode::prepare);

    assertThat(both)
        .map(node -> node.await(NodeOrder.FollowTimeline.class).origin() - node.clockOffset)
        .containsOnly(cluster.now() + Duration.ofMillis(100).toNanos());
  }

  @Test
  void theViewerGetsMergedIntervalsAndTheActorEndsOnceTheNodesAreReleased() {
    start("");
    a.sample(7, false);
    a.sample(11, true);
    b.sample(13, false);
    b.sample(9, true);
    both.forEach(node -> node.await(NodeOrder.Release.class));

    a.probe.expectTerminated(actor);
    assertThat(run.result().verdict()).isEqualTo(Verdict.PASSED);
    assertThat(run.result().total().completed()).isEqualTo(40);
    // A viewer that falls behind gets intervals added together, so only their sum is certain.
    assertThat(
            run.intervals.stream().mapToLong(each -> each.total().count(Counters.COMPLETED)).sum())
        .isEqualTo(40);
  }

  @Test
  void anOrderThatWasLostIsSentAgain() {
    spawn("");
    a.probe.expectMessageClass(RemoteMessage.OrderPacket.class);

    cluster.pass(Heartbeat.PERIOD);
    a.probe.expectMessageClass(RemoteMessage.Ping.class);
    cluster.pass(Heartbeat.PERIOD);

    assertThat(a.await(NodeOrder.Prepare.class).layout().nodes()).hasSize(2);
  }

  @Test
  void aPacketOfAnotherRunIsIgnored() {
    spawn("");
    byte[] unfit = SimulatedCluster.CODEC.encode(new NodeReport.PlanRejected("stale"));
    actor.tell(
        new RemoteMessage.ReportPacket(RUN + 1, 0, new ReliableChannel.Chunk(0, true, unfit)));

    a.await(NodeOrder.Prepare.class);
    a.report(new NodeReport.PlanRejected("too many sockets."));

    assertThat(run.outcome()).isEqualTo(new Outcome.Rejected("node a: too many sockets."));
  }

  @Test
  void aStopWhilePreparingStartsNoLoadAndTheActorEndsThoughNoNodeAnswers() {
    spawn("");
    actor.tell(new Coordinator.StopRun(null, StopReason.INTERRUPTED));

    assertThat(run.result().stop()).isEqualTo(Stop.INTERRUPTED);
    assertThat(run.states).isEmpty();
    cluster.pass(Duration.ofSeconds(3));
    a.probe.expectTerminated(actor);
  }

  @Test
  void aStopDuringTheLoadEndsItNowAndKeepsWhatWasMeasured() {
    start("");
    cluster.pass(Duration.ofMillis(750));
    actor.tell(new Coordinator.StopRun(null, StopReason.INTERRUPTED));

    for (ProbeNode node : both) {
      // The load started 100 ms after the order to start.
      assertThat(node.await(NodeOrder.FollowTimeline.class).timeline().end())
          .isEqualTo(650_000_000);
      assertThat(run.submission.outcome()).isNotDone();
      node.sample(6, true);
    }

    assertThat(run.result().verdict()).isEqualTo(Verdict.ABORTED);
    assertThat(run.result().total().completed()).isEqualTo(12);
  }

  @Test
  void aSilentNodeIsLostAndWhatItReportedIsKept() {
    start("");
    both.forEach(node -> node.sample(10, false));

    cluster.pass(Heartbeat.SILENCE.plus(Heartbeat.PERIOD), a::answerPing);
    a.sample(10, true);

    assertThat(run.result().reasons()).contains("Node b was lost: it was silent for 8s.");
    assertThat(run.result().nodes()).map(RunResult.NodeResult::lost).containsExactly(false, true);
    assertThat(run.result().total().completed()).isEqualTo(30);
  }

  @Test
  void whereThePlanSaysSoAnotherNodeAdoptsALostNodesShard() {
    start("on_node_loss: continue");
    cluster.pass(Duration.ofMillis(500));

    actor.tell(new RunActor.NodeLost(b.probe.ref(), "its process exited"));

    assertThat(a.await(NodeOrder.Adopt.class).shards()).containsExactly(new ShardId(0, 1, 0));
    a.report(new NodeReport.Adopted(1));
    a.sample(15, false);
    a.sample(20, true);
    assertThat(run.result().stop()).isEqualTo(Stop.GOAL);
    assertThat(run.result().verdict()).isEqualTo(Verdict.INVALID);
    assertThat(run.result().gaps()).hasSize(1);
  }

  private void spawn(String fields) {
    run = new SubmittedRun("run", new RunOptions(2, Duration.ZERO, Duration.ZERO), fields);
    List<NodeRegistry.Entry> nodes =
        both.stream()
            .map(node -> new NodeRegistry.Entry(node.probe.ref(), node.name, node.offer(0), 0))
            .toList();
    actor =
        cluster.spawn(
            RunActor.create(
                RUN, run.submission, nodes, SimulatedCluster.CODEC, Resolver.SYSTEM, cluster::now));
  }

  private void start(String fields) {
    spawn(fields);
    both.forEach(ProbeNode::prepare);
    both.forEach(node -> node.await(NodeOrder.FollowTimeline.class));
  }
}
