package dev.stampede.transport;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Lets a ring wait for as many replies as {@link BatchPolicy} allows, and times each reply by its
 * arrival, so that no wait for the loop is charged to the target.
 */
final class CompletionBatcher {
  /** No more than this fits in one segment on any path. */
  private static final int ONE_SEGMENT_BYTES = 1_200;

  /** The earliest that longer data is believed to have come before it is read. */
  private static final long BELIEVED_NANOS = 1_000_000;

  /** The two clocks part only when the wall clock is set, and reading that one allocates. */
  private static final long OFFSET_NANOS = 20_000_000;

  private final BooleanSupplier ticking;
  private final LongSupplier stampOffset;
  private final BatchPolicy policy;
  private long offset;
  private long offsetRead;
  private boolean allowed;
  private boolean gathered;
  private long roundBegan;
  private long previousRoundBegan;
  private boolean oneSegment;
  private boolean judged;
  private boolean timestamped;
  private long arrival;

  /**
   * @param ticking asks for waits to be ended after a period, and says whether they will be
   * @param stampOffset as {@link ReceiveTimestamps#offset}
   */
  CompletionBatcher(BooleanSupplier ticking, LongSupplier stampOffset, long now) {
    this.ticking = ticking;
    this.stampOffset = stampOffset;
    this.policy = new BatchPolicy(now);
    this.offset = stampOffset.getAsLong();
    this.roundBegan = now;
    this.offsetRead = now;
  }

  void allow(boolean allowed) {
    this.allowed = allowed;
  }

  /**
   * Says how many completions a round that waits should wait for.
   *
   * @param unhurried whether nothing but replies is expected within a period
   */
  int beginRound(long now, boolean unhurried) {
    if (policy.review(now) && now - offsetRead >= OFFSET_NANOS) {
      offset = stampOffset.getAsLong();
      offsetRead = now;
    }
    previousRoundBegan = roundBegan;
    roundBegan = now;
    gathered = unhurried && allowed && policy.size() > 1 && ticking.getAsBoolean();
    return gathered ? policy.size() : 1;
  }

  /** Something has come, or may come, that has no stamp or must not wait. */
  void disturb() {
    policy.disturb();
  }

  /** Data that fills a buffer may have filled the socket too, and so held its sender up. */
  void beginDelivery(long timestamp, int bytes) {
    timestamped = timestamp != ReceiveTimestamps.NONE;
    arrival = timestamp + offset;
    oneSegment = bytes <= ONE_SEGMENT_BYTES;
    judged = false;
    if (!timestamped || bytes == ReceiveBuffers.MOST_DATA_BYTES) {
      disturb();
    }
  }

  /** What is being delivered is the first data since a send at this instant. */
  void answers(long sent) {
    if (timestamped) {
      policy.heard(arrival - sent);
    }
  }

  void endDelivery() {
    timestamped = false;
  }

  /**
   * When what is being delivered arrived, or now if that is not known. Data that overtook a lost
   * segment has an earlier stamp than its reply, and the wall clock can be set. So a stamp is
   * believed only if the loop has not looked since, and the data is one segment or has waited very
   * little.
   */
  long arrival(LongSupplier clock) {
    if (!timestamped) {
      return clock.getAsLong();
    } else if (!judged) {
      // One delivery may hold many replies, and the clock is slow to read.
      arrival = believed(clock.getAsLong());
      judged = true;
    }
    return arrival;
  }

  private long believed(long now) {
    if (arrival - now >= 0) {
      return now;
    } else if (arrival - previousRoundBegan >= 0
        && (oneSegment || now - arrival <= BELIEVED_NANOS)) {
      return arrival;
    }
    return gathered ? roundBegan + Math.max(0, arrival - roundBegan) : now;
  }
}
