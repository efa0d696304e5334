package dev.stampede.shard;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.BehaviorTestKit;
import akka.actor.testkit.typed.javadsl.TestInbox;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.Behaviors;
import dev.stampede.driver.ClientActor;
import dev.stampede.plan.Plan;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.schedule.ShardIndex;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A client's life cycle. The actor runs on the test's thread, as it would on its shard's. */
class ClientActorTest {
  private final SimulatedClock clock = new SimulatedClock();
  private final TestInbox<ClientActor.Prepared> parent = TestInbox.create();
  private final List<Consumer<Failure>> connecting = new ArrayList<>();
  private BehaviorTestKit<ClientActor.Command> actor;
  private int sent;
  private int closed;

  /** A closed loop is running, so a client is sent a request as soon as its shard has it. */
  @BeforeEach
  void spawn() {
    Plan plan = SimulatedShard.plan("concurrency: 1, timeout: 1min", "{duration: 1min}");
    LoopRuntime runtime = new LoopRuntime(clock, plan, List.of(), sample -> {});
    WorkloadShard shard =
        runtime.addShard(
            plan.workloads().get(0), ClientPartition.all(1), new ShardIndex(0, 1), null);
    runtime.permit(DAYS.toNanos(1));
    runtime.follow(0, Timeline.of(plan.phases()), Duration.ZERO);
    ClientActor.Setup setup = new ClientActor.Setup(shard.slots().get(0), slot -> new Recorder());
    actor = BehaviorTestKit.create(Behaviors.setup(context -> new ClientActor(context, setup) {}));
  }

  @Test
  void itConnectsWhenToldAndAnswersOnlyOnceConnected() {
    assertThat(connecting).isEmpty();

    actor.run(new ClientActor.Prepare(parent.getRef()));
    assertThat(parent.hasMessages()).isFalse();

    connecting.get(0).accept(null);
    assertThat(parent.getAllReceived()).containsExactly(new ClientActor.Prepared(null));
    clock.runUntil(1);
    assertThat(sent).isOne();
  }

  @Test
  void aClientThatCannotConnectSaysWhyAndGetsNoRequest() {
    Failure refused = new Failure(ErrorKind.CONNECTION_REFUSED, "refused");

    actor.run(new ClientActor.Prepare(parent.getRef()));
    connecting.get(0).accept(refused);
    clock.runUntil(SECONDS.toNanos(5));

    assertThat(parent.getAllReceived()).containsExactly(new ClientActor.Prepared(refused));
    assertThat(sent).isZero();
  }

  @Test
  void stoppingClosesTheClientEvenWhileItConnects() {
    actor.run(new ClientActor.Prepare(parent.getRef()));
    assertThat(closed).isZero();

    actor.signal(PostStop.instance());
    assertThat(closed).isOne();
  }

  private final class Recorder implements Client {
    @Override
    public void connect(Consumer<Failure> done) {
      connecting.add(done);
    }

    @Override
    public int capacity() {
      return 1;
    }

    @Override
    public void send(Request request) {
      sent++;
    }

    @Override
    public void expire(Request request) {
      throw new AssertionError("no test lasts as long as the timeout");
    }

    @Override
    public void close() {
      closed++;
    }
  }
}
