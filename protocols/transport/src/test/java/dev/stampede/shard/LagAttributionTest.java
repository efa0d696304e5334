package dev.stampede.shard;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import org.junit.jupiter.api.Test;

/** Whose doing a late send is. The expected values follow from the scripted times. */
class LagAttributionTest {
  @Test
  void aWaitForAClientThatTheTargetKeepsBusyIsNotOurs() {
    Tally total = run("concurrency: 1, arrival: even, rate: 10/s", 250).run(4);

    assertThat(longestMillis(total, Timing.SEND_LAG)).isGreaterThan(1_000);
    assertThat(longestMillis(total, Timing.OWN_LAG)).isZero();
    assertThat(total.times(Timing.NET_RESPONSE)).isEqualTo(total.times(Timing.RESPONSE));
  }

  @Test
  void aPauseIsOursAndSoIsTheQueueThatItLeaves() {
    SimulatedShard run = run("concurrency: 1, arrival: even, rate: 10/s", 40);
    run.clock.runUntil(MILLISECONDS.toNanos(50));
    run.clock.stall(MILLISECONDS.toNanos(500));
    Tally total = run.run(4);

    // Request n, from 1, is due at 100n ms and leaves at 510 + 40n, so the eighth finds no queue.
    assertThat(longestMillis(total, Timing.OWN_LAG)).isEqualTo(450);
    assertThat(total.times(Timing.OWN_LAG).getCountBetweenValues(29_000, 451_000)).isEqualTo(7);
    assertThat(longestMillis(total, Timing.NET_RESPONSE)).isEqualTo(830 - 800 + 40);
  }

  @Test
  void underOverloadOnlyTheLengthOfAPauseIsOurs() {
    SimulatedShard run = run("concurrency: 1, arrival: even, rate: 10/s", 250);
    run.clock.runUntil(MILLISECONDS.toNanos(490));
    run.clock.stall(MILLISECONDS.toNanos(50));

    // This clock has no stamps, so the reply seems to come at 540 ms and only the arrival is late.
    assertThat(longestMillis(run.run(4), Timing.OWN_LAG)).isEqualTo(40);
  }

  @Test
  void everyWaitOnASaturatedLoopIsOurs() {
    SimulatedShard run = run("concurrency: 1, arrival: even, rate: 10/s", 250);
    run.cut(true);
    run.clock.runUntil(MILLISECONDS.toNanos(1_010));
    run.cut(true);

    assertThat(longestMillis(run.total(), Timing.OWN_LAG)).isEqualTo(3 * 150);
    assertThat(longestMillis(run.total(), Timing.NET_RESPONSE)).isEqualTo(250);
  }

  @Test
  void aClosedLoopHasNone() {
    assertThat(run("concurrency: 1", 10).run(4).has(Timing.OWN_LAG)).isFalse();
  }

  @Test
  void onlyTheFirstOfAReplysBytesIsTimed() {
    Tally total =
        new SimulatedShard(
                "concurrency: 1",
                "{duration: 1s}",
                (run, sent) -> {
                  run.after(20, sent::firstByte);
                  run.after(60, sent::firstByte);
                  run.answer(sent, 100);
                })
            .run(2);

    assertThat(total.times(Timing.FIRST_BYTE).getTotalCount()).isEqualTo(10);
    assertThat(longestMillis(total, Timing.FIRST_BYTE)).isEqualTo(20);
  }

  private static SimulatedShard run(String workload, long replyMillis) {
    return new SimulatedShard(
        workload, "{duration: 1900ms}", (run, sent) -> run.answer(sent, replyMillis));
  }

  private static long longestMillis(Tally total, Timing timing) {
    return Math.round(total.times(timing).getMaxValue() / 1e3);
  }
}
