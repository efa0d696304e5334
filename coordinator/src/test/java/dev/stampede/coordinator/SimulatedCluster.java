package dev.stampede.coordinator;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.ManualTime;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Adapter;
import akka.testkit.CallingThreadDispatcher;
import akka.testkit.ExplicitlyTriggeredScheduler;
import com.typesafe.config.ConfigFactory;
import dev.stampede.cluster.Heartbeat;
import dev.stampede.cluster.MessageCodec;
import dev.stampede.cluster.ToCoordinator;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * An actor system whose timers and clock move only when a test moves them. An actor that it spawns
 * runs on the sender's thread, so a message has been handled once it is sent.
 */
final class SimulatedCluster implements AutoCloseable {
  /** Only a failing test waits this long. */
  static final Duration LIMIT = Duration.ofSeconds(60);

  static final MessageCodec CODEC = new MessageCodec();

  final ActorTestKit kit =
      ActorTestKit.create(
          ConfigFactory.parseString("akka.actor.testkit.typed.default-timeout = 60s")
              .withFallback(ManualTime.config()));

  private final ExplicitlyTriggeredScheduler scheduler =
      (ExplicitlyTriggeredScheduler) Adapter.toClassic(kit.system()).scheduler();

  /** The time by which the timers fire, in nanoseconds. */
  long now() {
    return TimeUnit.MILLISECONDS.toNanos(scheduler.currentTimeMs());
  }

  ActorRef<ToCoordinator> spawn(Behavior<ToCoordinator> behavior) {
    return kit.spawn(
        behavior, Props.empty().withDispatcherFromConfig(CallingThreadDispatcher.Id()));
  }

  /** Lets time pass, and does something after each heartbeat. */
  void pass(Duration time, Runnable eachBeat) {
    // Each call of ManualTime takes 100 ms of real time, so there is only one.
    for (long beat = 1; beat < time.dividedBy(Heartbeat.PERIOD); beat++) {
      scheduler.scheduleOnce(
          Heartbeat.PERIOD.multipliedBy(beat).plusMillis(1),
          eachBeat,
          kit.system().executionContext());
    }
    pass(time);
    eachBeat.run();
  }

  void pass(Duration time) {
    ManualTime.get(kit.system()).timePasses(time);
  }

  @Override
  public void close() {
    kit.shutdownTestKit();
  }
}
