package dev.stampede.coordinator;

import akka.actor.testkit.typed.javadsl.TestProbe;
import dev.stampede.cluster.MessageCodec;
import dev.stampede.cluster.NodeOffer;
import dev.stampede.cluster.NodeOrder;
import dev.stampede.cluster.NodeReport;
import dev.stampede.cluster.ReliableChannel;
import dev.stampede.cluster.RemoteMessage;
import dev.stampede.cluster.ToNode;
import dev.stampede.schedule.Capacity;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Health;
import dev.stampede.stats.Sample;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** A node that a test plays, with a probe for its actor. */
final class ProbeNode {
  private static final AtomicLong PROCESSES = new AtomicLong();

  final String name;
  final TestProbe<ToNode> probe;

  /** How far its clock is ahead of the coordinator's. */
  final long clockOffset;

  private final SimulatedCluster cluster;
  private final long process = PROCESSES.incrementAndGet();
  private final ArrayDeque<NodeOrder> orders = new ArrayDeque<>();
  private RemoteMessage.OrderPacket run;
  private ReliableChannel channel;
  private int samples;

  ProbeNode(SimulatedCluster cluster, String name) {
    this.cluster = cluster;
    this.name = name;
    this.probe = cluster.kit.createTestProbe();
    this.clockOffset = Duration.ofMinutes(process).toNanos();
  }

  NodeOffer offer(int unanswered) {
    return new NodeOffer(process, 0, unanswered, Capacity.plain(1), MessageCodec.protocols());
  }

  RemoteMessage.Hello hello(NodeOffer offer) {
    return new RemoteMessage.Hello(
        probe.ref(), name, "1.0", MessageCodec.fingerprint(), SimulatedCluster.CODEC.encode(offer));
  }

  RemoteMessage.Hello hello() {
    return hello(offer(0));
  }

  /** Takes the first order of a type, answering pings meanwhile. */
  <T extends NodeOrder> T await(Class<T> type) {
    while (orders.stream().noneMatch(type::isInstance)) {
      handle(probe.receiveMessage());
    }
    T order = orders.stream().filter(type::isInstance).map(type::cast).findFirst().orElseThrow();
    orders.remove(order);
    return order;
  }

  /** Says that it is ready, and answers the ten pings by which its clock is measured. */
  void prepare() {
    await(NodeOrder.Prepare.class);
    report(new NodeReport.Ready("nio", 1));
    for (int pings = 0; pings < 10; ) {
      pings += handle(probe.receiveMessage()) instanceof RemoteMessage.Ping ? 1 : 0;
    }
  }

  /** Handles messages up to and including the next ping. */
  void answerPing() {
    ToNode message;
    do {
      message = handle(probe.receiveMessage());
    } while (!(message instanceof RemoteMessage.Ping));
  }

  void report(NodeReport report) {
    channel.send(SimulatedCluster.CODEC.encode(report));
  }

  /** Reports the next interval, in which so many requests were sent and answered. */
  void sample(long requests, boolean last) {
    Tally tally = new Tally();
    List.of(Counters.SCHEDULED, Counters.COMPLETED, Counters.SERVED)
        .forEach(counter -> tally.add(counter, requests));
    Slice slice = new Slice(0, new SeriesKey("w", "", ""), tally);
    report(
        new NodeReport.Measured(
            new Sample(samples++, last, List.of(slice), List.of(), Health.FINE)));
  }

  private ToNode handle(ToNode message) {
    if (message instanceof RemoteMessage.OrderPacket down) {
      if (run == null || run.run() != down.run()) {
        run = down;
        samples = 0;
        channel =
            new ReliableChannel(
                packet ->
                    down.replyTo()
                        .tell(new RemoteMessage.ReportPacket(down.run(), down.node(), packet)));
      }
      for (byte[] bytes : channel.receive(down.packet())) {
        orders.add(SimulatedCluster.CODEC.decode(bytes, NodeOrder.class));
      }
    } else if (message instanceof RemoteMessage.Ping ping) {
      run.replyTo()
          .tell(
              new RemoteMessage.Pong(
                  ping.run(), run.node(), ping.sentAt(), cluster.now() + clockOffset));
    }
    return message;
  }
}
