package dev.stampede.coordinator.control;

/**
 * How far a node's monotonic clock is ahead of the coordinator's. The quickest round trip bounds
 * the error best, at half its length, so that one is kept. Wall clocks play no part.
 */
final class ClockOffset {
  private static final int ENOUGH = 10;

  private long quickest = Long.MAX_VALUE;
  private long offset;
  private int probes;

  void observe(long sentAt, long nodeClock, long receivedAt) {
    probes++;
    long roundTrip = receivedAt - sentAt;
    if (roundTrip < quickest) {
      quickest = roundTrip;
      offset = nodeClock - (sentAt + roundTrip / 2);
    }
  }

  boolean known() {
    return probes >= ENOUGH;
  }

  long roundTrip() {
    return quickest;
  }

  /** What the node's clock reads when the coordinator's reads this. */
  long onNode(long coordinatorClock) {
    return coordinatorClock + offset;
  }
}
