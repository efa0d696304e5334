package dev.stampede.bench;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import dev.stampede.cluster.MessageCodec;
import dev.stampede.cluster.NodeOrder;
import dev.stampede.cluster.NodeReport;
import dev.stampede.cluster.ReliableChannel;
import dev.stampede.cluster.RemoteMessage;
import dev.stampede.cluster.ToCoordinator;
import dev.stampede.cluster.ToNode;
import dev.stampede.stats.Sample;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Speaks a node's side of the protocol, and reports a ready-made interval each second in place of
 * any load.
 */
final class SimulatedNode extends AbstractBehavior<ToNode> {
  private record Due(int interval) implements ToNode {}

  private final TimerScheduler<ToNode> timers;
  private final MessageCodec codec;
  private final List<byte[]> reports;
  private @Nullable ReliableChannel channel;
  private @Nullable ActorRef<ToCoordinator> runActor;
  private int index;
  private long origin;

  private SimulatedNode(
      ActorContext<ToNode> context,
      TimerScheduler<ToNode> timers,
      MessageCodec codec,
      List<byte[]> reports) {
    super(context);
    this.timers = timers;
    this.codec = codec;
    this.reports = reports;
  }

  static Behavior<ToNode> create(MessageCodec codec, List<byte[]> reports) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(timers -> new SimulatedNode(context, timers, codec, reports)));
  }

  @Override
  public Receive<ToNode> createReceive() {
    return newReceiveBuilder()
        .onMessage(RemoteMessage.OrderPacket.class, this::onDown)
        .onMessage(RemoteMessage.Ping.class, this::onPing)
        .onMessage(Due.class, this::onDue)
        .build();
  }

  private Behavior<ToNode> onDown(RemoteMessage.OrderPacket down) {
    if (channel == null) {
      index = down.node();
      runActor = down.replyTo();
      channel =
          new ReliableChannel(
              packet ->
                  down.replyTo()
                      .tell(new RemoteMessage.ReportPacket(down.run(), down.node(), packet)));
    }
    for (byte[] message : channel.receive(down.packet())) {
      NodeOrder order = codec.decode(message, NodeOrder.class);
      if (order instanceof NodeOrder.Prepare) {
        channel.send(codec.encode(new NodeReport.Ready("simulated", 1)));
      } else if (order instanceof NodeOrder.FollowTimeline follow && origin == 0) {
        origin = follow.origin();
        schedule(0);
      }
    }
    return this;
  }

  private Behavior<ToNode> onPing(RemoteMessage.Ping ping) {
    requireNonNull(runActor)
        .tell(new RemoteMessage.Pong(ping.run(), index, ping.sentAt(), System.nanoTime()));
    return this;
  }

  private Behavior<ToNode> onDue(Due due) {
    requireNonNull(channel).send(reports.get(due.interval()));
    if (due.interval() + 1 < reports.size()) {
      schedule(due.interval() + 1);
    }
    return this;
  }

  private void schedule(int interval) {
    timers.startSingleTimer(
        new Due(interval),
        Duration.ofNanos(Math.max(0, origin + (interval + 1) * Sample.NANOS - System.nanoTime())));
  }
}
