package dev.stampede.coordinator.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cluster.Heartbeat;
import dev.stampede.cluster.MessageCodec;
import dev.stampede.cluster.NodeOrder;
import dev.stampede.cluster.NodeReport;
import dev.stampede.cluster.ReliableChannel;
import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import dev.stampede.results.Interval;
import dev.stampede.results.Outcome;
import dev.stampede.results.Participant;
import dev.stampede.results.RunResult;
import dev.stampede.results.Stop;
import dev.stampede.results.Verdict;
import dev.stampede.schedule.Capacity;
import dev.stampede.schedule.Layout;
import dev.stampede.schedule.ShardId;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Health;
import dev.stampede.stats.Sample;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** One run of three nodes, which the test plays, on a clock that the test moves. */
class RunControlTest {
  private static final long SECOND = Sample.NANOS;
  private static final long[] CLOCKS = {0, 180 * SECOND, -7 * SECOND};

  /** Records what the control decides. */
  private static final class Scene implements RunControl.Effects {
    final List<List<NodeOrder>> orders =
        Stream.<List<NodeOrder>>generate(ArrayList::new).limit(3).toList();
    final List<Interval> intervals = new ArrayList<>();
    final List<Outcome> outcomes = new ArrayList<>();
    final RunControl control;
    long now;
    long origin;

    Scene(String goal, String fields) {
      String text =
          "{workloads: [{concurrency: 6, rate: 300/s, http: {url: '127.0.0.1:1'}}], phases: [{%s}], %s}"
              .formatted(goal, fields);
      Plan plan = Binder.bind(Plan.class, Yaml.parse(text, "plan"), BindContext.NONE);
      control =
          new RunControl(
              new Layout(plan, Collections.nCopies(3, Capacity.plain(2))),
              List.of("a", "b", "c"),
              Instant.EPOCH,
              this);
      control.begin(0);
    }

    Scene started() {
      IntStream.range(0, 3).forEach(this::prepare);
      return this;
    }

    void prepare(int node) {
      control.onReport(node, new NodeReport.Ready("nio", 2), now);
      for (int probe = 0; probe < 10; probe++) {
        // All round trips but one are slow, and slow in one direction only.
        long sent = now;
        long clock = sent + CLOCKS[node] + 1_000_000;
        now += probe == 4 ? 2_000_000 : 90_000_000;
        control.onPong(node, sent, clock, now);
      }
    }

    /** Lets time pass, with only these nodes answering. */
    void pass(int seconds, int... alive) {
      for (int beat = 0; beat < 4 * seconds; beat++) {
        now += Heartbeat.PERIOD.toNanos();
        control.onBeat(now);
        IntStream.of(alive).forEach(node -> control.onPong(node, now, now + CLOCKS[node], now));
      }
    }

    void report(int node, NodeReport report) {
      control.onReport(node, report, now);
    }

    <T extends NodeOrder> List<T> sent(int node, Class<T> type) {
      return orders.get(node).stream().filter(type::isInstance).map(type::cast).toList();
    }

    RunResult result() {
      assertThat(outcomes).hasSize(1);
      return outcomes.get(0).judged().result();
    }

    @Override
    public void order(int node, NodeOrder order) {
      orders.get(node).add(order);
    }

    @Override
    public void ping(int node, @Nullable Long heard) {}

    @Override
    public Instant starting(long inNanos, List<Participant> nodes) {
      origin = now + inNanos;
      return Instant.EPOCH;
    }

    @Override
    public void interval(Interval interval) {
      intervals.add(interval);
    }

    @Override
    public void ended(Outcome outcome) {
      outcomes.add(outcome);
    }
  }

  @Test
  void nodesStartTogetherThoughOneIsLateAndOneHasItsClockThreeMinutesOff() {
    Scene run = new Scene("duration: 1s", "");
    run.prepare(0);
    run.prepare(1);
    run.pass(30, 0, 1, 2);
    assertThat(run.sent(0, NodeOrder.FollowTimeline.class)).isEmpty();

    run.prepare(2);

    for (int node = 0; node < 3; node++) {
      assertThat(run.sent(node, NodeOrder.FollowTimeline.class).get(0).origin() - CLOCKS[node])
          .isEqualTo(run.origin);
    }
  }

  @Test
  void aSilentNodeAbortsTheRunAndWhatItSaysOnWakingIsNotCounted() {
    Scene run = new Scene("duration: 1min", "").started();
    IntStream.range(0, 3).forEach(node -> run.report(node, sample(0, false, 100, 98)));
    run.pass(9, 0, 1);
    run.report(2, sample(1, false, 500, 500));
    IntStream.range(0, 2).forEach(node -> run.report(node, sample(1, true, 0, 2)));

    RunResult result = run.result();
    assertThat(result.stop()).isEqualTo(Stop.NODE_LOST);
    assertThat(result.total().completed()).isEqualTo(298);
    assertThat(result.total().unfinished()).isEqualTo(2);
    assertThat(result.nodes())
        .extracting(RunResult.NodeResult::lost)
        .containsExactly(false, false, true);
  }

  @Test
  void goingOnMovesTheShardsAndTheRequestsLeftAndMarksTheGap() {
    Scene run = new Scene("requests: 3000", "on_node_loss: continue, threads: 2").started();
    run.pass(2, 0, 1, 2);
    run.report(2, sample(0, false, 100, 100));
    run.pass(9, 0, 1);
    for (int node = 0; node < 2; node++) {
      assertThat(run.sent(node, NodeOrder.Adopt.class))
          .containsExactly(new NodeOrder.Adopt(List.of(new ShardId(0, 2, node))));
      run.report(node, new NodeReport.Adopted(1));
    }
    long[] spent = new long[2];
    for (int turn = 0; turn < 100; turn++) {
      int node = turn % 2;
      spent[node] =
          run.sent(node, NodeOrder.GrantQuota.class).stream()
              .mapToLong(NodeOrder.GrantQuota::total)
              .max()
              .orElseThrow();
      run.report(node, new NodeReport.QuotaSpent(0, spent[node], 0, 12 * SECOND));
    }
    IntStream.range(0, 2)
        .forEach(node -> run.report(node, sample(0, true, spent[node], spent[node])));

    RunResult result = run.result();
    assertThat(result.total().completed()).isEqualTo(3_000);
    assertThat(result.verdict()).isEqualTo(Verdict.INVALID);
    assertThat(result.gaps()).hasSize(1);
    assertThat(result.gaps().get(0).fromSeconds()).isEqualTo(1);
    assertThat(result.gaps().get(0).toSeconds()).isBetween(10.0, 11.0);
  }

  @Test
  void withNoNodeLeftEvenARunThatMayGoOnAborts() {
    Scene run = new Scene("duration: 1min", "on_node_loss: continue").started();
    run.pass(9);

    assertThat(run.result().verdict()).isEqualTo(Verdict.ABORTED);
  }

  @Test
  void aPausedCoordinatorDoesNotBlameItsNodes() {
    Scene run = new Scene("duration: 1min", "").started();
    run.now += 20 * SECOND;
    run.pass(9);

    assertThat(run.result().stop()).isEqualTo(Stop.COORDINATOR_LOST);
  }

  @Property(seed = "6", tries = 20)
  void droppedRepeatedAndReorderedReportsAreCountedOnce(@ForAll long seed) {
    Scene run = new Scene("duration: 10s", "").started();
    Random random = new Random(seed);
    MessageCodec codec = new MessageCodec();
    List<Runnable> wire = new ArrayList<>();
    ReliableChannel[] ups = new ReliableChannel[3];
    ReliableChannel[] downs = new ReliableChannel[3];
    for (int i = 0; i < 3; i++) {
      int node = i;
      downs[node] = new ReliableChannel(packet -> wire.add(() -> ups[node].receive(packet)));
      ups[node] =
          new ReliableChannel(
              packet ->
                  wire.add(
                      () ->
                          downs[node]
                              .receive(packet)
                              .forEach(
                                  bytes ->
                                      run.report(node, codec.decode(bytes, NodeReport.class)))));
      IntStream.range(0, 10)
          .forEach(index -> ups[node].send(codec.encode(sample(index, index == 9, 100, 100))));
    }
    while (run.outcomes.isEmpty()) {
      Stream.of(ups).forEach(ReliableChannel::beat);
      while (!wire.isEmpty()) {
        Runnable delivery = wire.remove(random.nextInt(wire.size()));
        Collections.nCopies(random.nextInt(3), delivery).forEach(Runnable::run);
      }
    }

    assertThat(run.result().total().completed()).isEqualTo(3_000);
    assertThat(run.intervals)
        .hasSize(10)
        .allMatch(interval -> interval.total().count(Counters.COMPLETED) == 300);
  }

  private static NodeReport sample(int index, boolean last, long scheduled, long completed) {
    Tally tally = new Tally().add(Counters.SCHEDULED, scheduled).add(Counters.COMPLETED, completed);
    return new NodeReport.Measured(
        new Sample(
            index,
            last,
            List.of(new Slice(0, new SeriesKey("main", "", ""), tally)),
            List.of(),
            Health.FINE));
  }
}
