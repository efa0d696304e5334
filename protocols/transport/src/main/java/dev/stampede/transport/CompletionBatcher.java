package dev.stampede.transport;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Lets a ring wait for as many replies as {@link BatchPolicy} allows, and keeps that wait out of
 * their times.
 */
final class CompletionBatcher {
  private final BooleanSupplier ticking;
  private final LongSupplier stampOffset;
  private final BatchPolicy policy;
  private long offset;
  private boolean allowed;
  private boolean gathered;
  private long roundBegan;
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
  }

  void allow(boolean allowed) {
    this.allowed = allowed;
  }

  boolean isAllowed() {
    return allowed;
  }

  /**
   * Says how many completions a round that waits should wait for.
   *
   * @param unhurried whether nothing but replies is expected within a period
   */
  int beginRound(long now, boolean unhurried) {
    if (policy.review(now) && allowed) {
      offset = stampOffset.getAsLong();
    }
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
   * When what is being delivered arrived, if the loop chose to leave it waiting, and otherwise now.
   * A stamp is believed only within the wait: data that overtook a lost segment has an earlier one
   * than its reply, and the wall clock can be set.
   */
  long arrival(long now) {
    return gathered && timestamped && arrival - now < 0
        ? roundBegan + Math.max(0, arrival - roundBegan)
        : now;
  }
}
