package dev.stampede.shard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.stats.Counters;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Requests on top of the rate, and requests that give their place back. */
class ExtraRequestsTest {
  private static final String ONE_CLIENT = "concurrency: 1, arrival: even, rate: 100/s";

  @Test
  void extrasTakeNoArrivalAndWaitForAPlace() {
    int[] extras = {0};
    Tally total =
        new SimulatedShard(
                ONE_CLIENT,
                "{duration: 1s}",
                (run, sent) -> {
                  run.answer(sent, 2);
                  if (sent.isExtra()) {
                    extras[0]++;
                  } else if (extras[0] < 50) {
                    sent.slot.extra();
                  }
                })
            .run(2);

    assertThat(extras[0]).isEqualTo(50);
    assertThat(total.count(Counters.COMPLETED))
        .isEqualTo(150)
        .isEqualTo(total.count(Counters.SCHEDULED));
    assertThat(total.times(Timing.RESPONSE).getMaxValue()).isCloseTo(4_000, within(10L));
  }

  @Test
  void aRequestThatGaveItsPlaceBackHoldsUpNoneAndIsChargedItsWholeWait() {
    int[] sends = {0};
    Tally total =
        new SimulatedShard(
                ONE_CLIENT + ", timeout: 500ms",
                "{duration: 1s}",
                (run, sent) -> {
                  if (++sends[0] % 10 == 5) {
                    sent.releasePlace();
                  } else {
                    run.answer(sent, 1);
                  }
                })
            .run(3);

    assertThat(total.count(Counters.COMPLETED)).isEqualTo(90);
    assertThat(total.count(Counters.ERRORS)).isEqualTo(10);
    assertThat(total.times(Timing.SEND_LAG).getMaxValue()).isZero();
    assertThat(total.times(Timing.RESPONSE).getValueAtPercentile(91))
        .isCloseTo(500_000, within(500L));
  }

  @Property(seed = "21", tries = 60)
  void aQuotaIsSpentExactlyAndEveryPlaceComesBack(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 99) int quota) {
    SplittableRandom random = new SplittableRandom(seed);
    SimulatedShard simulated =
        new SimulatedShard(
            "timeout: 100ms, concurrency: 3, rate: 150/s",
            "{requests: " + quota + "}",
            (run, sent) -> {
              for (Request leg :
                  Stream.iterate(
                          sent,
                          Objects::nonNull,
                          each -> random.nextBoolean() ? each.addLeg() : null)
                      .toList()) {
                run.answer(leg, random.nextInt(1, 130));
                if (random.nextInt(3) == 0) {
                  leg.releasePlace();
                }
              }
              if (random.nextInt(3) == 0) {
                sent.slot.extra();
              }
            });
    simulated.quota.extend(quota);

    Tally total = simulated.run(30);

    assertThat(total.accounted()).isEqualTo(quota).isEqualTo(total.count(Counters.SCHEDULED));
    assertThat(simulated.shard.slots()).allMatch(slot -> slot.free == 1);
  }
}
