package dev.stampede.shard;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.plan.Plan;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Meter;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PacerTest implements Quota.Listener {
  private final Backlog backlog = new Backlog();
  private final Quota quota = new Quota(this);
  private final RequestAccounting accounting = new RequestAccounting(new Meter("w", 2), 2);
  private Pacer pacer;

  @Test
  void eachPhaseHasItsRateTimesItsLoad() {
    start("rate: 100/s", "{name: a, duration: 2s}, {name: b, duration: 1s, load: 3}");

    assertThat(arrivalsUntil(1_999)).isEqualTo(200);
    assertThat(arrivalsUntil(5_000)).isEqualTo(300);
    assertThat(pacer.ended()).isTrue();
    assertThat(accounting.swap(false))
        .map(slice -> slice.tally().count(Counters.SCHEDULED))
        .containsExactly(200L, 300L);
  }

  @Test
  void aRampHasTheAreaUnderIt() {
    start("rate: 1000/s", "{duration: 10s, load: 0..1}");

    assertThat(arrivalsUntil(5_000)).isCloseTo(1_250, within(5));
    assertThat(arrivalsUntil(10_000)).isCloseTo(3_750, within(5));
  }

  @Test
  void clientsJoinAlongAPopulationRamp() {
    start("rate: 1/s", "{duration: 10s, population: 0..1}");

    arrivalsUntil(3_000);

    assertThat(pacer.active()).isEqualTo(3);
  }

  @Test
  void aNewRateHoldsFromItsInstant() {
    start("rate: 100/s", "{duration: 10s}");
    arrivalsUntil(1_000);

    pacer.pace(0, MILLISECONDS.toNanos(1_000));
    assertThat(arrivalsUntil(2_000)).isZero();
    pacer.pace(500, MILLISECONDS.toNanos(2_000));
    assertThat(arrivalsUntil(2_999)).isCloseTo(500, within(1));
  }

  @Test
  void aWaitForMoreQuotaIsNotMadeUpFor() {
    quota.extend(10);
    start("rate: 100/s", "{requests: 1000}");
    assertThat(arrivalsUntil(5_000)).isEqualTo(10);

    quota.extend(1_000);
    pacer.resume(MILLISECONDS.toNanos(5_000));

    assertThat(arrivalsUntil(5_500)).isCloseTo(50, within(1));
  }

  @Test
  void aRequestTakenAheadReplacesTheNextArrival() {
    start("rate: 10/s", "{duration: 1s}");
    int early = arrivalsUntil(250);

    assertThat(pacer.takeAhead()).isTrue();

    assertThat(early + arrivalsUntil(1_000)).isEqualTo(9);
    assertThat(pacer.takeAhead()).isFalse();
  }

  @Test
  void arrivalsAreLateOnlyPastTheLimit() {
    Plan plan = start("rate: 100/s", "{duration: 1min}");

    arrivalsUntil(plan.maxLag().toMillis() + 1_000);

    assertThat(tally().count(Counters.LATE)).isCloseTo(100, within(1L));
  }

  @Test
  void whatTheBacklogHasNoRoomForIsUnsent() {
    start("rate: 1100000/s", "{duration: 2s}");

    while (pacer.nextEvent() < MILLISECONDS.toNanos(1_000)) {
      pacer.advance(MILLISECONDS.toNanos(1_000));
    }

    Tally tally = tally();
    assertThat(backlog.size()).isEqualTo(Backlog.LARGEST);
    assertThat(tally.count(Counters.SCHEDULED))
        .isCloseTo(1_100_000, within(1L))
        .isEqualTo(Backlog.LARGEST + tally.count(Counters.UNSENT));
  }

  @Override
  public void low(long total) {}

  @Override
  public void spent(long total, long failures, long instant) {}

  private Plan start(String rate, String phases) {
    Plan plan = SimulatedShard.plan("concurrency: 10, arrival: even, " + rate, phases);
    pacer =
        new Pacer(
            plan,
            plan.workloads().get(0),
            ClientPartition.all(10),
            List.of(quota, quota),
            accounting,
            backlog,
            new SplittableRandom(1));
    return plan;
  }

  /** How many arrivals have come since the last call. */
  private int arrivalsUntil(long millis) {
    int before = backlog.size();
    pacer.advance(MILLISECONDS.toNanos(millis));
    return backlog.size() - before;
  }

  private Tally tally() {
    return Slice.sum(accounting.swap(false).stream());
  }
}
