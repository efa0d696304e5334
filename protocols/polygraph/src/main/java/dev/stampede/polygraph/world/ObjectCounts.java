package dev.stampede.polygraph.world;

import java.util.Arrays;

/** How many objects each shard of the cluster is known to have introduced. */
final class ObjectCounts {
  private final int self;
  private final long[] counts;
  private final long[] othersUpTo;
  private long largestSet = Long.MAX_VALUE;
  private long largestWindow = Long.MAX_VALUE;

  ObjectCounts(int self, int shards) {
    this.self = self;
    this.counts = new long[shards];
    this.othersUpTo = new long[shards];
  }

  void own(long count) {
    counts[self] = count;
  }

  /** Takes in other shards' counts. They only ever grow, so an old report changes nothing. */
  void learn(long[] reported) {
    for (int shard = 0; shard < counts.length; shard++) {
      counts[shard] = shard == self ? counts[shard] : Math.max(counts[shard], reported[shard]);
    }
    recount();
  }

  /** Limits the working set, which the shards that have objects share equally. */
  void limit(long objects) {
    largestSet = Math.min(largestSet, Math.max(1, objects));
    recount();
  }

  /** Whether the working set has reached its limit. */
  boolean full() {
    return total() >= largestSet;
  }

  long count(int shard) {
    return counts[shard];
  }

  long total() {
    return Arrays.stream(counts).sum();
  }

  /** How many of a shard's newest objects are in the working set. */
  long window(int shard) {
    return Math.min(counts[shard], largestWindow);
  }

  long workingSet() {
    return othersUpTo[counts.length - 1] + window(self);
  }

  /** The shard that a place in the working set belongs to. */
  int shardAt(long place) {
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
    for (int shard = 0; shard < counts.length; shard++) {
      others += shard != self && counts[shard] > 0 ? 1 : 0;
    }
    largestWindow = Math.max(1, largestSet / (others + 1));
    long sum = 0;
    for (int shard = 0; shard < counts.length; shard++) {
      sum += shard == self ? 0 : window(shard);
      othersUpTo[shard] = sum;
    }
  }
}
