package dev.stampede.world;

import java.util.Arrays;

/** How many objects each lane of the cluster is known to have introduced. */
final class Census {
  private final int self;
  private final long[] counts;
  private final long[] othersUpTo;
  private long largestSet = Long.MAX_VALUE;
  private long largestWindow = Long.MAX_VALUE;

  Census(int self, int lanes) {
    this.self = self;
    this.counts = new long[lanes];
    this.othersUpTo = new long[lanes];
  }

  void own(long count) {
    counts[self] = count;
  }

  /** Takes in other lanes' counts. They only ever grow, so an old report changes nothing. */
  void learn(long[] reported) {
    for (int lane = 0; lane < counts.length; lane++) {
      counts[lane] = lane == self ? counts[lane] : Math.max(counts[lane], reported[lane]);
    }
    recount();
  }

  /** Limits the working set, which the lanes that have objects share equally. */
  void limit(long objects) {
    largestSet = Math.min(largestSet, Math.max(1, objects));
    recount();
  }

  /** Whether the working set has reached its limit. */
  boolean full() {
    return total() >= largestSet;
  }

  long count(int lane) {
    return counts[lane];
  }

  long total() {
    return Arrays.stream(counts).sum();
  }

  /** How many of a lane's newest objects are in the working set. */
  long window(int lane) {
    return Math.min(counts[lane], largestWindow);
  }

  long workingSet() {
    return othersUpTo[counts.length - 1] + window(self);
  }

  /** The lane that a place in the working set belongs to. */
  int laneAt(long place) {
    if (place >= othersUpTo[counts.length - 1]) {
      return self;
    }
    int low = 0;
    for (int high = counts.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (othersUpTo[middle] > place) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private void recount() {
    int others = 0;
    for (int lane = 0; lane < counts.length; lane++) {
      others += lane != self && counts[lane] > 0 ? 1 : 0;
    }
    largestWindow = Math.max(1, largestSet / (others + 1));
    long sum = 0;
    for (int lane = 0; lane < counts.length; lane++) {
      sum += lane == self ? 0 : window(lane);
      othersUpTo[lane] = sum;
    }
  }
}
