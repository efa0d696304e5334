package dev.stampede.node;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.ManualTime;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import com.typesafe.config.ConfigFactory;
import dev.stampede.cluster.MessageCodec;
import dev.stampede.cluster.NodeOrder;
import dev.stampede.cluster.NodeReport;
import dev.stampede.cluster.ReliableChannel;
import dev.stampede.cluster.RemoteMessage;
import dev.stampede.cluster.ToCoordinator;
import dev.stampede.cluster.ToNode;
import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import dev.stampede.schedule.Capacity;
import dev.stampede.schedule.Layout;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Sample;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** The coordinator's end of one run, played by a test. */
final class ScriptedRun {
  /** Only a failing test waits this long. */
  static final Duration LIMIT = Duration.ofSeconds(60);

  static final MessageCodec CODEC = new MessageCodec();
  private static final AtomicLong IDS = new AtomicLong();

  final long id = IDS.incrementAndGet();
  final InMemoryProtocol.Activity activity = InMemoryProtocol.activity(id);
  final TestProbe<ToCoordinator> probe;

  /** Of two nodes with two loops each. The node under test is the first. */
  final Layout layout;

  private final ArrayDeque<NodeReport> reports = new ArrayDeque<>();
  private final ReliableChannel channel;
  private ActorRef<ToNode> node;

  /** Its one phase has a request goal, so the node sends only what it is granted. */
  ScriptedRun(ActorTestKit kit, int concurrency, String fault) {
    String text =
        "{workloads: [{concurrency: %d, in_memory: {fault: %s}}], phases: [{requests: 1000}], transport: nio}"
            .formatted(concurrency, fault);
    Plan plan = Binder.bind(Plan.class, Yaml.parse(text, "plan"), BindContext.NONE);
    layout = new Layout(plan, List.of(Capacity.plain(2), Capacity.plain(2)));
    probe = kit.createTestProbe();
    channel = new ReliableChannel(packet -> node.tell(down(packet)));
  }

  /** An actor system whose timers fire only when a test moves {@link ManualTime}. */
  static ActorTestKit newKit() {
    return ActorTestKit.create(
        ConfigFactory.parseString(
                "akka { loglevel = OFF, stdout-loglevel = OFF, actor.testkit.typed.default-timeout = 60s }")
            .withFallback(ManualTime.config()));
  }

  RemoteMessage.OrderPacket down(ReliableChannel.Packet packet) {
    return new RemoteMessage.OrderPacket(id, 0, probe.ref(), packet);
  }

  ScriptedRun prepare(ActorRef<ToNode> to) {
    node = to;
    order(new NodeOrder.Prepare(layout));
    return this;
  }

  void order(NodeOrder order) {
    channel.send(CODEC.encode(order));
  }

  /** Gives a lease that outlasts the test. */
  void permit() {
    node.tell(new RemoteMessage.Ping(id, 0, System.nanoTime() + Duration.ofHours(1).toNanos()));
  }

  /** Starts the load, and returns the clock's reading at its start. */
  long start(long quota) {
    long origin = System.nanoTime();
    order(new NodeOrder.GrantQuota(0, quota));
    order(new NodeOrder.FollowTimeline(origin, Timeline.of(layout.plan().phases()), Duration.ZERO));
    return origin;
  }

  /** Takes the first report of a type, and keeps the others for later. */
  <T extends NodeReport> T await(Class<T> type) {
    while (reports.stream().noneMatch(type::isInstance)) {
      if (probe.receiveMessage(LIMIT) instanceof RemoteMessage.ReportPacket up) {
        channel
            .receive(up.packet())
            .forEach(bytes -> reports.add(CODEC.decode(bytes, NodeReport.class)));
      }
    }
    T report = reports.stream().filter(type::isInstance).map(type::cast).findFirst().orElseThrow();
    reports.remove(report);
    return report;
  }

  /** Pings, and takes the answer. It passes over reports, and acknowledges none. */
  RemoteMessage.Pong ping(long sentAt) {
    node.tell(new RemoteMessage.Ping(id, sentAt, null));
    while (true) {
      if (probe.receiveMessage(LIMIT) instanceof RemoteMessage.Pong pong
          && pong.pingSentAt() == sentAt) {
        return pong;
      }
    }
  }

  /** The sum of all samples, once the last has come. */
  Tally awaitTotal() {
    Tally total = new Tally();
    Sample sample;
    do {
      sample = await(NodeReport.Measured.class).sample();
      total.add(Slice.sum(sample.slices().stream()));
    } while (!sample.last());
    return total;
  }

  /** Waits until so many clients, and the driver, have been closed. */
  void awaitClosed(int clients) throws InterruptedException {
    assertThat(activity.closed.tryAcquire(clients, LIMIT.toSeconds(), TimeUnit.SECONDS)).isTrue();
    assertThat(activity.driverClosed).succeedsWithin(LIMIT);
  }
}
