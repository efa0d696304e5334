package dev.stampede.shard;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.schedule.ShardIndex;
import dev.stampede.schedule.SharedCounter;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Sample;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Timing;
import dev.stampede.units.Rate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The samples of one event loop, in simulated time. Expected values follow from the script. */
class LoopRuntimeTest {
  private static final String TEN_A_SECOND = "concurrency: 1, arrival: even, rate: 10/s";
  private static final String CLOSED_LOOP = "concurrency: 1";
  private static final long NO_REPLY = -1;

  /** The clock's reading at the start is not 0, so a mix-up of the two kinds of instant shows. */
  private static final long ORIGIN = SECONDS.toNanos(1_000);

  private final SimulatedClock clock = new SimulatedClock();
  private final List<Sample> samples = new ArrayList<>();
  private final List<Long> sampleMillis = new ArrayList<>();
  private final List<SharedCounter> published = new ArrayList<>();
  private Plan plan;
  private LoopRuntime runtime;
  private WorkloadShard shard;

  @Test
  void eachSecondHasOneSampleAndOnlyTheLastSaysSo() {
    start(TEN_A_SECOND, "{duration: 2500ms}", 10);
    runUntil(10_000);

    assertThat(samples).map(Sample::index).containsExactly(0, 1, 2);
    assertThat(samples).map(Sample::last).containsExactly(false, false, true);
    assertThat(sampleMillis).containsExactly(1_000L, 2_000L, 2_500L);
    assertThat(counts(Counters.COMPLETED)).containsExactly(10L, 10L, 5L);
  }

  @Test
  void aShortDrainPastTheEdgeOfAnIntervalMakesNoFurtherSample() {
    // The last request leaves at 1,900 ms, and its reply comes at 2,050.
    start("concurrency: 2, arrival: even, rate: 10/s", "{duration: 2s}", 150);
    runUntil(10_000);

    assertThat(sampleMillis).containsExactly(1_000L, 2_050L);
    assertThat(counts(Counters.COMPLETED)).containsExactly(9L, 11L);
  }

  @Test
  void theLastSampleWaitsForTheDrainAndCountsWhatIsLeftAsUnfinished() {
    start(CLOSED_LOOP + ", timeout: 1min", "{duration: 1500ms}", NO_REPLY);
    runUntil(10_000);

    assertThat(sampleMillis).containsExactly(1_000L, 2_000L, 2_500L);
    assertThat(counts(Counters.UNFINISHED)).containsExactly(0L, 0L, 1L);
    assertThat(samples)
        .map(sample -> sample.occupancy().get(0).inFlight())
        .containsExactly(1L, 1L, 0L);
  }

  @Test
  void aTimeoutCountsFromTheRequestsStart() {
    start(CLOSED_LOOP + ", timeout: 450ms", "{duration: 1min}", NO_REPLY);
    runUntil(3_001);

    // At 450 and 900 ms, at 1,350 and 1,800, and at 2,250 and 2,700.
    assertThat(counts(Counters.ERRORS)).containsExactly(2L, 2L, 2L);
  }

  @Test
  void intervalsThatAStallSkippedAreReportedWithNoOccupancy() {
    start(TEN_A_SECOND, "{duration: 1min}", 10);
    runUntil(500);
    clock.stall(SECONDS.toNanos(3));
    runUntil(3_600);

    assertThat(samples).map(Sample::index).containsExactly(0, 1, 2);
    assertThat(sampleMillis).containsOnly(3_500L);
    assertThat(samples).map(sample -> sample.occupancy().size()).containsExactly(0, 0, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        // Only the part past max_lag, 250 ms, counts.
        "concurrency: 1            | true  | 200 | 0",
        "concurrency: 1            | true  | 650 | 0.4",
        "concurrency: 1            | false | 650 | 0",
        // An open loop's stall shows as late arrivals.
        "concurrency: 1, rate: 5/s | true  | 650 | 0"
      })
  void aStallCountsAgainstAMeasuredClosedLoop(
      String workload, boolean measured, long stallMillis, double seconds) {
    start(
        workload,
        "{name: a, duration: 5s, measured: " + measured + "}, {name: b, duration: 1s}",
        10);
    runUntil(100);
    clock.stall(MILLISECONDS.toNanos(stallMillis));
    runUntil(2_001);

    assertThat(samples).map(each -> each.health().stalledSeconds()).containsExactly(seconds, 0.0);
  }

  @ParameterizedTest
  @CsvSource({"940, 0", "960, 2"})
  void waitsForAClientAreTheGeneratorsFaultOnlyWhenTheLoopIsSaturated(long busyMillis, long late) {
    // Request n leaves at 300n ms, 200n ms after it was due. The third and fourth pass max_lag.
    start(TEN_A_SECOND, "{duration: 1min}", 300);
    runUntil(500);
    clock.addBusy(MILLISECONDS.toNanos(busyMillis));
    runUntil(1_001);

    assertThat(samples.get(0).health().busySeconds()).isEqualTo(busyMillis / 1e3);
    assertThat(counts(Counters.LATE)).containsExactly(late);
  }

  @Test
  void aLoopGathersRepliesOnlyWhileItIsTheBottleneck() {
    start(CLOSED_LOOP, "{duration: 1min}", 10);
    List<Boolean> gathers = new ArrayList<>();

    for (long busyMillis : new long[] {850, 920, 800, 700, 850}) {
      runUntil(1_000L * gathers.size() + 500);
      clock.addBusy(MILLISECONDS.toNanos(busyMillis));
      runUntil(1_000L * gathers.size() + 1_001);
      gathers.add(runtime.bottleneck());
    }

    assertThat(gathers).containsExactly(false, true, true, false, false);
  }

  @Test
  void aHaltEndsTheRunAtOnceWithOneLastSample() {
    start(CLOSED_LOOP, "{duration: 1min}", 500);
    runUntil(1_200);
    runtime.halt();
    runtime.halt();
    runUntil(10_000);

    assertThat(sampleMillis).containsExactly(1_000L, 1_200L);
    assertThat(samples).map(Sample::last).containsExactly(false, true);
    assertThat(counts(Counters.UNFINISHED)).containsExactly(0L, 1L);
  }

  @Test
  void aLoopThatWasHaltedBeforeItsStartAnswersTheStartWithItsLastSample() {
    prepare(CLOSED_LOOP, "{duration: 1min}", 10);
    runtime.halt();
    assertThat(samples).isEmpty();

    follow(Timeline.of(plan.phases()));
    runUntil(5_000);

    assertThat(samples).map(Sample::last).containsExactly(true);
    assertThat(counts(Counters.SCHEDULED)).containsExactly(0L);
  }

  @Test
  void anEarlierEndTakesEffect() {
    start(TEN_A_SECOND, "{duration: 1min}", 10);
    runUntil(1_000);
    follow(Timeline.of(plan.phases()).stop(MILLISECONDS.toNanos(1_450)));
    runUntil(10_000);

    assertThat(counts(Counters.COMPLETED)).containsExactly(10L, 5L);
    assertThat(samples).map(Sample::last).containsExactly(false, true);
  }

  @Test
  void aPausedClientOfAClosedLoopStartsNothingUntilThePauseEndsOrIsLifted() {
    start(CLOSED_LOOP, "{duration: 1min}", 300);
    runUntil(100);
    shard.slots().get(0).pause(MILLISECONDS.toNanos(1_550));
    runUntil(2_001);
    shard.slots().get(0).pause(DAYS.toNanos(1));
    runUntil(3_500);
    shard.slots().get(0).pause(0);
    runUntil(4_001);

    // Requests leave at 0 ms, at 1,650 and 1,950, and at 3,500 and 3,800.
    assertThat(counts(Counters.SCHEDULED)).containsExactly(1L, 2L, 0L, 2L);
  }

  @Test
  void aPauseInAnOpenLoopLosesNoArrivalAndShowsAsSendLag() {
    start(TEN_A_SECOND, "{duration: 1min}", 10);
    runUntil(50);
    shard.slots().get(0).pause(MILLISECONDS.toNanos(70));
    runUntil(1_001);

    // The request that is due at 100 ms leaves at 120.
    assertThat(counts(Counters.COMPLETED)).containsExactly(10L);
    assertThat(Slice.sum(samples.get(0).slices().stream()).times(Timing.SEND_LAG).getMaxValue())
        .isCloseTo(20_000, withinPercentage(1));
  }

  @Test
  void nothingIsSentPastTheLease() {
    prepare(TEN_A_SECOND, "{duration: 3s}", 10);
    runtime.permit(ORIGIN + MILLISECONDS.toNanos(1_450));
    follow(Timeline.of(plan.phases()));
    runUntil(10_000);

    assertThat(counts(Counters.COMPLETED)).containsExactly(10L, 5L, 0L);
    assertThat(counts(Counters.UNSENT)).containsExactly(0L, 5L, 10L);
  }

  @Test
  void aShardThatJoinsARunSendsOnlyOnceItHasARate() {
    start(TEN_A_SECOND, "{duration: 1min}", 10);
    runUntil(500);
    addShard(10);
    runtime.permit(ORIGIN + DAYS.toNanos(1));
    runUntil(2_001);
    runtime.pace("w", new Rate(10));
    runUntil(3_001);

    assertThat(counts(Counters.COMPLETED)).containsExactly(10L, 10L, 20L);
  }

  @Test
  void aSharedCounterGoesOutWhenItChangesAndThoseOfOtherShardsComeIn() {
    AtomicLong own = new AtomicLong(7);
    List<long[]> received = new ArrayList<>();
    start(TEN_A_SECOND, "{duration: 1min}", 10);
    shard.context().shareCounter(own::get, values -> received.add(values.clone()));
    runUntil(1_000);
    own.set(8);
    runUntil(2_000);
    runtime.onSharedCounters(
        List.of(
            new SharedCounter("w", 0, 7),
            new SharedCounter("w", 1, 30),
            new SharedCounter("other", 1, 99)));

    assertThat(published)
        .containsExactly(new SharedCounter("w", 0, 7), new SharedCounter("w", 0, 8));
    assertThat(received).containsExactly(new long[] {8, 30});
  }

  private void start(String workload, String phases, long replyMillis) {
    prepare(workload, phases, replyMillis);
    runtime.permit(ORIGIN + DAYS.toNanos(1));
    follow(Timeline.of(plan.phases()));
  }

  private void prepare(String workload, String phases, long replyMillis) {
    runUntil(0);
    plan = SimulatedShard.plan(workload, phases);
    runtime =
        new LoopRuntime(
            clock,
            plan,
            List.of(),
            sample -> {
              samples.add(sample);
              sampleMillis.add(NANOSECONDS.toMillis(clock.now() - ORIGIN));
            });
    shard = addShard(replyMillis);
  }

  private WorkloadShard addShard(long replyMillis) {
    Workload workload = plan.workloads().get(0);
    DriverContext.Listener listener =
        new DriverContext.Listener() {
          @Override
          public void publish(SharedCounter counter) {
            published.add(counter);
          }

          @Override
          public void giveUp(String reason) {
            throw new AssertionError(reason);
          }
        };
    WorkloadShard added =
        runtime.addShard(
            workload, ClientPartition.all(workload.concurrency()), new ShardIndex(0, 2), listener);
    added.slots().forEach(slot -> slot.attach(new SteadyClient(replyMillis)));
    return added;
  }

  private void follow(Timeline timeline) {
    runtime.follow(ORIGIN, timeline, Duration.ofSeconds(1));
  }

  private void runUntil(long millis) {
    clock.runUntil(ORIGIN + MILLISECONDS.toNanos(millis));
  }

  private List<Long> counts(String counter) {
    return samples.stream().map(each -> Slice.sum(each.slices().stream()).count(counter)).toList();
  }

  /** Every reply takes the same time. */
  private final class SteadyClient implements Client {
    private final long replyMillis;

    SteadyClient(long replyMillis) {
      this.replyMillis = replyMillis;
    }

    @Override
    public void connect(Consumer<Failure> done) {
      done.accept(null);
    }

    @Override
    public int capacity() {
      return 1;
    }

    @Override
    public void send(Request request) {
      if (replyMillis != NO_REPLY) {
        clock.alarm(request::complete).set(clock.now() + MILLISECONDS.toNanos(replyMillis));
      }
    }

    @Override
    public void expire(Request request) {
      request.fail(new Failure(ErrorKind.TIMEOUT, "no reply"));
    }

    @Override
    public void close() {}
  }
}
