package dev.stampede.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CompletionBatcherTest {
  private static final long MICRO = 1_000;
  private static final long MILLI = 1_000_000;
  private static final long WALL_CLOCK_AHEAD = 1_700_000_000_000_000_000L;

  private long now = -5 * MILLI;
  private boolean ticking = true;
  private final CompletionBatcher batcher =
      new CompletionBatcher(() -> ticking, () -> -WALL_CLOCK_AHEAD, now);

  @BeforeEach
  void allow() {
    batcher.allow(true);
    period(0, 0);
  }

  @Test
  void itWaitsForASixteenthOfTheRequestsInFlightAndAtMostSixteen() {
    // By Little's law, 100 replies a millisecond that take 640 us each are 64 in flight.
    assertThat(period(100, 640 * MICRO)).isEqualTo(4);
    assertThat(period(100, 310 * MICRO)).isEqualTo(1);
    assertThat(period(100, 100 * MILLI)).isEqualTo(16);
  }

  @Test
  void oneQuickClientAmongSlowOnesIsNotHeldUp() {
    reply(60 * MICRO);

    assertThat(period(100, 100 * MILLI)).isEqualTo(1);
  }

  @Test
  void aLoopWithTimeToSpareWakesForEveryReply() {
    assertThat(period(19, 100 * MILLI)).isEqualTo(1);
    assertThat(period(20, 100 * MILLI)).isEqualTo(16);
    assertThat(period(0, 0)).isEqualTo(1);
  }

  @Test
  void theExpectedWaitIsNeverOverASixteenthOfARoundTripNorOverAPeriod() {
    Random random = new Random(1);
    for (int i = 0; i < 2_000; i++) {
      int replies = 1 + random.nextInt(500);
      long roundTrip = random.nextLong(1L << random.nextInt(1, 34));

      long wait = (period(replies, roundTrip) - 1) * MILLI / replies;

      assertThat(wait).isLessThanOrEqualTo(Math.min(roundTrip / 16, MILLI));
    }
  }

  @Test
  void nothingIsGatheredWhenForbiddenOrHurriedOrWhenTheWaitMightNotEnd() {
    assertThat(period(100, MILLI)).isEqualTo(6);
    assertThat(batcher.beginRound(now, false)).isEqualTo(1);
    ticking = false;
    assertThat(period(100, MILLI)).isEqualTo(1);
    ticking = true;
    batcher.allow(false);
    assertThat(period(100, MILLI)).isEqualTo(1);
  }

  @Test
  void whatCannotBeTimedOrMayBeBlockedStopsItForThisPeriodAndTheNext() {
    Runnable[] disturbances = {
      batcher::disturb,
      () -> batcher.beginDelivery(ReceiveTimestamps.NONE, 100),
      () -> batcher.beginDelivery(now + WALL_CLOCK_AHEAD, ReceiveBuffers.MOST_DATA_BYTES)
    };
    for (Runnable disturbance : disturbances) {
      assertThat(period(100, MILLI)).isEqualTo(6);
      disturbance.run();
      assertThat(batcher.beginRound(now, true)).isEqualTo(1);
      assertThat(period(100, MILLI)).isEqualTo(1);
    }
  }

  @Test
  void aReplyIsTimedByItsStampHoweverLongTheLoopWasAway() {
    period(0, 0);

    assertThat(timed(now + 20 * MICRO, 100, now + 50 * MICRO)).isEqualTo(now + 20 * MICRO);
    assertThat(timed(now + 20 * MICRO, 13_000, now + 50 * MICRO)).isEqualTo(now + 20 * MICRO);
    assertThat(timed(now - 20 * MICRO, 100, now + 80 * MILLI)).isEqualTo(now - 20 * MICRO);
    assertThat(batcher.arrival(() -> now + 1)).as("outside a delivery").isEqualTo(now + 1);
  }

  @Test
  void aStampThatMayBeOfDataThatOvertookALostSegmentOrOfAnotherClockIsNotBelieved() {
    period(0, 0);
    long read = now + 30 * MILLI;

    assertThat(timed(now + MILLI, 13_000, read)).isEqualTo(read);
    assertThat(timed(now - 200 * MILLI, 100, read)).isEqualTo(read);
    assertThat(timed(now + 200 * MILLI, 100, read)).isEqualTo(read);
  }

  @Test
  void aGatheredReplyIsNeverChargedWithTheWait() {
    period(100, MILLI);

    assertThat(timed(now + 20 * MICRO, 13_000, now + 2 * MILLI)).isEqualTo(now + 20 * MICRO);
    assertThat(timed(now - 200 * MILLI, 13_000, now + 2 * MILLI)).isEqualTo(now);
  }

  private long timed(long stamped, int bytes, long read) {
    batcher.beginDelivery(stamped + WALL_CLOCK_AHEAD, bytes);
    long arrival = batcher.arrival(() -> read);
    batcher.endDelivery();
    return arrival;
  }

  /** Lets a millisecond of such replies pass, and gives the size of the round after it. */
  private int period(int replies, long roundTrip) {
    for (int i = 0; i < replies; i++) {
      reply(roundTrip);
    }
    now += MILLI;
    return batcher.beginRound(now, true);
  }

  private void reply(long roundTrip) {
    batcher.beginDelivery(now + WALL_CLOCK_AHEAD, 100);
    batcher.answers(now - roundTrip);
    batcher.endDelivery();
  }
}
