package dev.stampede.keyvalue.client;

import static java.util.Objects.requireNonNull;

import dev.stampede.shard.WorkloadShard;
import dev.stampede.transport.Alarm;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * One shard's follow-ups that wait for a backend or for a lease, and the one alarm for them all.
 */
final class DelayedFollowUps {
  private static final int MOST = 100_000;

  private final PriorityQueue<FollowUp> waiting =
      new PriorityQueue<>(Comparator.comparingLong(each -> each.due));
  private final WorkloadShard shard;
  private final Alarm alarm;

  DelayedFollowUps(WorkloadShard shard) {
    this.shard = shard;
    alarm = shard.loop().alarm(this::handOver);
  }

  boolean isFull() {
    return waiting.size() >= MOST;
  }

  /** Gives a follow-up back to its owner after this long. */
  void add(FollowUp followUp, MissHandler owner, long nanos) {
    followUp.owner = owner;
    followUp.due = shard.now() + nanos;
    waiting.add(followUp);
    if (waiting.element().due == followUp.due) {
      alarm.set(shard.loop().now() + nanos);
    }
  }

  void close() {
    alarm.cancel();
    waiting.clear();
  }

  private void handOver() {
    long now = shard.now();
    while (!waiting.isEmpty() && waiting.element().due <= now) {
      FollowUp due = waiting.remove();
      requireNonNull(due.owner).delayEnded(due);
    }
    if (!waiting.isEmpty()) {
      alarm.set(shard.loop().now() + waiting.element().due - now);
    }
  }
}
