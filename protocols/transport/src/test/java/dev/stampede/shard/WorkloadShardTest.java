package dev.stampede.shard;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.stampede.stats.Counters;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What a shard sends when, and how it counts it. The expected values follow from the scripted
 * times.
 */
class WorkloadShardTest {
  private static final String ONE_CLIENT = "concurrency: 1, arrival: even, ";

  @Test
  void aQueueForTheClientIsSendLagAndNotServiceTime() {
    // Request n, from 0, is due at 100n ms and leaves at 250n ms.
    Tally total =
        new SimulatedShard(
                ONE_CLIENT + "rate: 10/s",
                "{duration: 1900ms}",
                (run, sent) -> run.answer(sent, 250))
            .run(4);

    assertThat(total.count(Counters.SCHEDULED)).isEqualTo(19);
    assertThat(total.count(Counters.COMPLETED)).isEqualTo(8);
    assertThat(total.count(Counters.SERVED)).isEqualTo(7);
    assertThat(total.count(Counters.UNSENT)).isEqualTo(11);
    assertThat(total.times(Timing.RESPONSE).getTotalCount()).isEqualTo(19);
    assertLongest(total, Timing.SERVICE, 250);
    assertLongest(total, Timing.SEND_LAG, 7 * 150);
    assertLongest(total, Timing.RESPONSE, 7 * 150 + 250);
  }

  @Test
  void aTimeoutEntersResponseTimeAndAQuickErrorDoesNot() {
    String workload = ONE_CLIENT + "rate: 1/s, timeout: 300ms";
    Tally silent = new SimulatedShard(workload, "{duration: 3s}", (run, sent) -> {}).run(5);
    Tally refused =
        new SimulatedShard(
                workload, "{duration: 3s}", (run, sent) -> sent.fail(SimulatedShard.REFUSAL))
            .run(5);

    assertThat(List.of(silent, refused)).map(each -> each.count(Counters.ERRORS)).containsOnly(3L);
    assertLongest(silent, Timing.RESPONSE, 300);
    assertThat(silent.times(Timing.SERVICE).getTotalCount()).isZero();
    assertThat(refused.times(Timing.RESPONSE).getTotalCount()).isZero();
  }

  @Test
  void noTimeoutRunsWhileARequestIsQueuedInItsClient() {
    Tally total =
        new SimulatedShard(
                ONE_CLIENT + "rate: 1/s, timeout: 100ms",
                "{duration: 1s}",
                (run, sent) -> {
                  sent.queue();
                  run.after(500, sent::dequeue);
                  run.answer(sent, 550);
                })
            .run(3);

    assertThat(total.count(Counters.COMPLETED)).isOne();
    assertLongest(total, Timing.SEND_LAG, 500);
    assertLongest(total, Timing.SERVICE, 50);
  }

  @Test
  void aClosedLoopThinksOnceAfterTheSlowestLeg() {
    Tally total =
        new SimulatedShard(
                "concurrency: 1, think_time: 200ms",
                "{duration: 2900ms}",
                (run, sent) -> sendLegs(run, sent, 100, 300, 100))
            .run(4);

    assertThat(total.count(Counters.COMPLETED)).isEqualTo(6 * 3);
    assertThat(total.times(Timing.MULTI_GET).getTotalCount()).isEqualTo(6);
    assertLongest(total, Timing.MULTI_GET, 300);
  }

  @Test
  void legsTakeThePlacesOfArrivalsAndAreTimedFromTheFirst() {
    // Operation n is due at 300n ms and leaves at 400n ms.
    Tally total =
        new SimulatedShard(
                ONE_CLIENT + "rate: 10/s",
                "{duration: 3s}",
                (run, sent) -> sendLegs(run, sent, 400, 1, 1))
            .run(5);

    assertThat(total.count(Counters.SCHEDULED)).isEqualTo(30);
    assertThat(total.count(Counters.COMPLETED)).isEqualTo(8 * 3);
    assertLongest(total, Timing.MULTI_GET, 7 * 100 + 400);
  }

  @ParameterizedTest
  @CsvSource({"300ms, 300", "1min, 2000"})
  void aLegWithNoReplyHoldsTheWholeUntilItsTimeoutOrTheEnd(String timeout, long millis) {
    Tally total =
        new SimulatedShard(
                "concurrency: 1, think_time: 1h, timeout: " + timeout,
                "{duration: 1s}",
                (run, sent) -> sendLegs(run, sent, 10, 100_000))
            .run(3);

    assertLongest(total, Timing.MULTI_GET, millis);
  }

  @Test
  void aLegThatIsRefusedKeepsTheWholeOutOfTheTimes() {
    Tally total =
        new SimulatedShard(
                "concurrency: 1",
                "{duration: 1s}",
                (run, sent) -> {
                  sent.timeWithLegs(sent.series, Timing.MULTI_GET);
                  run.answer(sent.addLeg(), 300);
                  sent.fail(SimulatedShard.REFUSAL);
                })
            .run(3);

    assertThat(total.count(Counters.COMPLETED))
        .isEqualTo(total.count(Counters.ERRORS))
        .isEqualTo(4);
    assertThat(total.times(Timing.MULTI_GET).getTotalCount()).isZero();
  }

  @Test
  void weighedArrivalsAreOfferedEvenlyUnderOverload() {
    SimulatedShard overloaded =
        new SimulatedShard(
            ONE_CLIENT + "rate: 1000/s",
            "{name: first, duration: 3s}, {name: second, duration: 3s}",
            (run, sent) -> {
              sent.weigh(5);
              run.answer(sent, 25);
            });
    Tally total = overloaded.run(8);

    for (Tally interval : overloaded.intervals.subList(1, 6)) {
      assertThat(interval.offered()).isEqualTo(1_000);
      assertThat(interval.achieved()).isEqualTo(200);
      assertThat(interval.count(Counters.SCHEDULED)).isBetween(830L, 850L);
    }
    assertThat(total.offered()).isEqualTo(6_000);
    assertThat(total.count(Counters.SCHEDULED)).isEqualTo(total.accounted());
  }

  @Test
  void weighedArrivalsAreOfferedEvenlyThroughAFreeze() {
    SimulatedShard frozen =
        new SimulatedShard(
            ONE_CLIENT + "rate: 100/s",
            "{duration: 9s}",
            (run, sent) -> {
              sent.weigh(5);
              run.answer(sent, run.clock.now() < SECONDS.toNanos(1) ? 3_000 : 1);
            });
    frozen.run(9);

    assertThat(frozen.intervals)
        .allSatisfy(interval -> assertThat(interval.offered()).isBetween(96L, 104L))
        .allSatisfy(interval -> assertThat(interval.count(Counters.SCHEDULED)).isNotNegative());
  }

  @Test
  void aFollowUpTakesTheOldestArrivalThatIsWaiting() {
    List<Long> instants = new ArrayList<>();
    new SimulatedShard(
            ONE_CLIENT + "rate: 1/s",
            "{duration: 1min}",
            (run, sent) -> {
              instants.add(sent.scheduled);
              run.end(
                  sent,
                  2_100,
                  request -> {
                    request.slot.followUp();
                    request.complete();
                  });
            })
        .run(10);

    assertThat(instants.stream().map(instant -> (instant - instants.get(0) + 500) / 1_000_000_000))
        .containsExactly(0L, 1L, 2L, 3L, 4L);
  }

  @Test
  void everyArrivalThatAWeighedRequestStandsForIsCountedAndCanBeLate() {
    SimulatedShard stalled =
        new SimulatedShard(
            ONE_CLIENT + "rate: 1/s",
            "{name: main, duration: 1000s}, {name: idle, duration: 2h, load: 0}",
            (run, sent) -> sent.weigh(5));
    stalled.clock.stall(SECONDS.toNanos(3_600));
    stalled.clock.runUntil(stalled.clock.now() + 1);
    stalled.shard.finish();
    stalled.cut(true);

    assertThat(stalled.total().count(Counters.ABSORBED)).isEqualTo(4);
    // The loop came late to 1,000 arrivals, and was saturated while five of them waited.
    assertThat(stalled.total().count(Counters.LATE)).isEqualTo(1_000 + 5);
  }

  @Property(seed = "17", tries = 100)
  void everyRequestIsAccountedForWhateverTheClientsDo(
      @ForAll long seed,
      @ForAll boolean openLoop,
      @ForAll @IntRange(min = 1, max = 8) int clients) {
    SplittableRandom random = new SplittableRandom(seed);
    SimulatedShard simulated =
        new SimulatedShard(
            "timeout: 1500ms, concurrency: " + clients + (openLoop ? ", rate: 150/s" : ""),
            "{name: first, duration: 1500ms}, {name: second, duration: 1s}",
            (run, sent) -> sendAnything(run, sent, random));

    Tally total = simulated.run(5);

    assertThat(simulated.shard.finished()).isTrue();
    assertThat(total.count(Counters.SCHEDULED)).isPositive().isEqualTo(total.accounted());
  }

  @Property(seed = "17", tries = 100)
  void aQuotaIsSpentExactlyByLegsAndWeights(
      @ForAll long seed,
      @ForAll boolean openLoop,
      @ForAll @IntRange(min = 1, max = 99) int grantQuota) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] units = {0};
    SimulatedShard simulated =
        new SimulatedShard(
            "timeout: 100ms, concurrency: 3" + (openLoop ? ", rate: 150/s" : ""),
            "{requests: " + grantQuota + "}",
            (run, sent) -> units[0] += sendAnything(run, sent, random));
    simulated.quota.extend(grantQuota);

    simulated.run(30);

    assertThat(units[0]).isEqualTo(grantQuota);
    assertThat(simulated.spentAt).isNotNegative();
  }

  /** Sends a few legs of any weight to any fate, and returns their weight. */
  private static int sendAnything(SimulatedShard run, Request first, SplittableRandom random) {
    int units = 0;
    for (Request leg = first; leg != null; leg = random.nextBoolean() ? leg.addLeg() : null) {
      units += leg.weigh(random.nextInt(1, 6));
      switch (random.nextInt(20)) {
        case 0 -> run.answer(leg, 100_000);
        case 1, 2 -> {
          leg.queue();
          run.end(leg, random.nextInt(1, 200), each -> each.fail(SimulatedShard.REFUSAL));
        }
        default -> run.answer(leg, random.nextInt(1, 80));
      }
    }
    return units;
  }

  private static void sendLegs(SimulatedShard run, Request first, long... millis) {
    first.timeWithLegs(first.series, Timing.MULTI_GET);
    List<Request> legs = Stream.iterate(first, Request::addLeg).limit(millis.length).toList();
    for (int i = 0; i < millis.length; i++) {
      run.answer(legs.get(i), millis[i]);
    }
  }

  private static void assertLongest(Tally tally, Timing timing, long millis) {
    assertThat(tally.times(timing).getMaxValue()).isCloseTo(millis * 1_000, withinPercentage(0.2));
  }
}
