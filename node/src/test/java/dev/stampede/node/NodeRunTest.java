package dev.stampede.node;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.ManualTime;
import akka.actor.typed.ActorRef;
import dev.stampede.cluster.Heartbeat;
import dev.stampede.cluster.NodeOrder;
import dev.stampede.cluster.NodeReport;
import dev.stampede.cluster.ReliableChannel;
import dev.stampede.cluster.RemoteMessage;
import dev.stampede.cluster.ToNode;
import dev.stampede.plan.TransportChoice;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A node's part in a run: real event loops, clients that do no I/O, and heartbeats by hand. */
class NodeRunTest {
  private static final long NODE_CLOCK = 123_456;

  private static ActorTestKit kit;
  private static LoopPool loops;

  private ScriptedRun run;
  private ActorRef<ToNode> actor;

  @BeforeAll
  static void startLoops() {
    kit = ScriptedRun.newKit();
    loops = new LoopPool(kit.system());
  }

  @AfterAll
  static void stopLoops() {
    kit.shutdownTestKit();
    loops.close();
  }

  @AfterEach
  void stopActor() {
    kit.stop(actor, ScriptedRun.LIMIT);
  }

  @Test
  void itSendsExactlyItsQuotaFromItsLoopsAndClosesAllOnRelease() throws InterruptedException {
    prepare(8, "none");
    assertThat(run.await(NodeReport.Ready.class)).isEqualTo(new NodeReport.Ready("nio", 2));
    assertThat(run.activity.clients).hasSize(4);
    assertThat(run.activity.sent).hasValue(0);

    run.permit();
    long origin = run.start(100);
    assertThat(run.await(NodeReport.QuotaLow.class).total()).isEqualTo(100);
    assertThat(run.await(NodeReport.QuotaSpent.class).total()).isEqualTo(100);
    run.order(new NodeOrder.GrantQuota(0, 130));
    NodeReport.QuotaSpent spent = run.await(NodeReport.QuotaSpent.class);
    end(origin, spent.instant() + 1);

    assertThat(run.awaitTotal().count(Counters.COMPLETED)).isEqualTo(130);
    assertThat(run.activity.sent).hasValue(130);
    assertThat(run.activity.threads).hasSize(2).allMatch(each -> each.getName().contains("nio"));

    run.order(new NodeOrder.Release());
    run.probe.expectTerminated(actor);
    run.awaitClosed(4);
  }

  @Test
  void aPingThatWasHeldUpPastTheLeasePermitsNothing() {
    prepare(8, "none");
    run.await(NodeReport.Ready.class);

    actor.tell(new RemoteMessage.Ping(run.id, 0, System.nanoTime() - Heartbeat.SILENCE.toNanos()));
    end(run.start(100), Duration.ofMillis(50).toNanos());

    assertThat(run.awaitTotal().count(Counters.SCHEDULED)).isZero();
    assertThat(run.activity.sent).hasValue(0);
  }

  @Test
  void aPingIsAnsweredWithTheNodesClock() {
    prepare(2, "none");

    assertThat(run.ping(77)).isEqualTo(new RemoteMessage.Pong(run.id, 0, 77, NODE_CLOCK));
  }

  @Test
  void itStopsWhenTheCoordinatorFallsSilentAndNoSooner() throws InterruptedException {
    prepare(8, "none");
    run.await(NodeReport.Ready.class);

    for (int round = 1; round <= 2; round++) {
      beat(Heartbeat.SILENT_BEATS);
      assertThat(run.ping(round).run()).isEqualTo(run.id);
    }
    beat(Heartbeat.SILENT_BEATS + 1);

    run.probe.expectTerminated(actor);
    run.awaitClosed(4);
  }

  @Test
  void aReportIsSentAgainUntilItIsAcknowledged() {
    prepare(2, "unknown_host");
    run.probe.expectMessageClass(RemoteMessage.ReportPacket.class);
    RemoteMessage.ReportPacket lost =
        run.probe.expectMessageClass(RemoteMessage.ReportPacket.class);
    assertThat(lost.packet()).isInstanceOf(ReliableChannel.Chunk.class);

    beat(2);

    assertThat(run.await(NodeReport.TargetUnreachable.class).reason()).isEqualTo("no such host");
  }

  @Test
  void atMostSixtyFourClientsConnectAtOnce() throws InterruptedException {
    prepare(200, "slow_connect");
    List<Runnable> waiting = new ArrayList<>();
    while (waiting.size() < 64) {
      waiting.add(run.activity.connecting.take());
    }
    run.ping(1);
    for (LoopPool.Loop loop : loops.take(TransportChoice.NIO, 2).loops()) {
      CompletableFuture.runAsync(() -> {}, loop.io()).join();
    }
    assertThat(run.activity.clients).hasSize(64);

    waiting.forEach(Runnable::run);
    for (int client = 64; client < 100; client++) {
      run.activity.connecting.take().run();
    }
    run.await(NodeReport.Ready.class);
    assertThat(run.activity.clients).hasSize(100);
  }

  @Test
  void aRefusedConnectionIsTheTargetsFault() {
    prepare(8, "refused");

    assertThat(run.await(NodeReport.TargetUnreachable.class).reason()).isEqualTo("it refused");
  }

  @Test
  void runningOutOfPortsIsTheNodesFault() {
    prepare(8, "no_ports");

    assertThat(run.await(NodeReport.PlanRejected.class).reason()).isEqualTo("no port is free.");
  }

  @Test
  void tooManySocketsAreRefusedBeforeAnyClientConnects() {
    prepare(8, "too_many_sockets");

    assertThat(run.await(NodeReport.PlanRejected.class).reason()).contains("ulimit -n");
    assertThat(run.activity.clients).isEmpty();
  }

  @Test
  void aFaultInAClientEndsTheNodesPartAndNamesItsPlace() {
    prepare(2, "crash");
    run.await(NodeReport.Ready.class);
    run.permit();
    run.start(10);

    assertThat(run.await(NodeReport.Leaving.class).reason())
        .contains("internal fault in InMemoryProtocol.java:", "a deliberate fault");
    assertThat(run.awaitTotal().count(Counters.UNFINISHED)).isOne();
  }

  @Test
  void itConnectsTheClientsOfAdoptedShards() {
    prepare(8, "none");
    run.await(NodeReport.Ready.class);
    run.permit();
    run.start(10);

    run.order(new NodeOrder.Adopt(run.layout.shards(1)));

    assertThat(run.await(NodeReport.Adopted.class).shards()).isEqualTo(2);
    assertThat(run.activity.clients).containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5, 6, 7);
  }

  private void prepare(int concurrency, String fault) {
    run = new ScriptedRun(kit, concurrency, fault);
    actor =
        kit.spawn(
            NodeRun.create(
                run.down(new ReliableChannel.Ack(0)),
                NodeSettings.local("a", 2),
                loops,
                Runnable::run,
                ScriptedRun.CODEC,
                () -> NODE_CLOCK));
    run.prepare(actor);
  }

  private void end(long origin, long instant) {
    Timeline timeline = Timeline.of(run.layout.plan().phases()).stop(instant);
    run.order(new NodeOrder.FollowTimeline(origin, timeline, Duration.ZERO));
  }

  private static void beat(int times) {
    ManualTime.get(kit.system()).timePasses(Heartbeat.PERIOD.multipliedBy(times));
  }
}
