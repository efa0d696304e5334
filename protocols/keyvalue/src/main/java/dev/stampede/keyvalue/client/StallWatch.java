package dev.stampede.keyvalue.client;

import dev.stampede.shard.WorkloadShard;
import dev.stampede.transport.Alarm;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a server that has stopped answering from taking up all of a shard's clients. When arrivals
 * wait for a client, each call that has taken far longer than is usual gives its client's place
 * back. It stays in flight, and its times and its timeout run on. For the shard's thread.
 */
final class StallWatch {
  /** Past this many keys in calls that have no place, calls keep theirs. */
  private static final int MOST_KEYS = 200_000;

  private static final long CHECK_NANOS = 2_000_000;
  private static final long SHORTEST_STALL_NANOS = 5_000_000;
  private static final long STALL_BEFORE_ANY_REPLY_NANOS = 100_000_000;
  private static final int TIMES_USUAL = 4;
  private static final int REPLIES_PER_SAMPLE = 8;

  private final WorkloadShard shard;
  private final Alarm alarm;

  /** The ends of the list of calls that hold a place. */
  private @Nullable KeyValueCall oldest;

  private @Nullable KeyValueCall newest;

  /** Near the quickest replies, so that one slow server does not raise it. 0 until the first. */
  private long usualNanos;

  private int replies;
  private int placelessKeys;

  StallWatch(WorkloadShard shard) {
    this.shard = shard;
    alarm = shard.loop().timeout(this::check);
  }

  /** A call begins, with a place. */
  void watch(KeyValueCall call) {
    call.older = newest;
    call.newer = null;
    if (newest == null) {
      oldest = call;
    } else {
      newest.newer = call;
    }
    newest = call;
    if (!alarm.isSet()) {
      alarm.set(shard.loop().now() + CHECK_NANOS);
    }
  }

  void answered(KeyValueCall call) {
    if (replies++ % REPLIES_PER_SAMPLE == 0) {
      long nanos = Math.max(1, call.request().nanosSinceSent());
      if (usualNanos == 0) {
        usualNanos = nanos;
      } else {
        usualNanos += nanos < usualNanos ? (nanos - usualNanos) / 2 : usualNanos / 64 + 1;
      }
    }
  }

  /** A call ends, with or without its place. */
  void forget(KeyValueCall call) {
    if (call.holdsPlace) {
      unlink(call);
    } else {
      placelessKeys -= call.exchange.keys();
    }
  }

  /** Has a call give its place back, and returns false if too many have. */
  boolean releasePlace(KeyValueCall call) {
    if (placelessKeys >= MOST_KEYS) {
      return false;
    }
    placelessKeys += call.exchange.keys();
    unlink(call);
    call.holdsPlace = false;
    call.request().releasePlace();
    return true;
  }

  void close() {
    alarm.cancel();
  }

  private void check() {
    if (shard.hasBacklog()) {
      long limit =
          usualNanos == 0
              ? STALL_BEFORE_ANY_REPLY_NANOS
              : Math.max(SHORTEST_STALL_NANOS, TIMES_USUAL * usualNanos);
      for (KeyValueCall call = oldest, next; call != null; call = next) {
        next = call.newer;
        if (call.request().nanosSinceSent() > limit) {
          call.outcomes.stalled(call);
        }
      }
    }
    if (oldest != null) {
      alarm.set(shard.loop().now() + CHECK_NANOS);
    }
  }

  private void unlink(KeyValueCall call) {
    if (call.older == null) {
      oldest = call.newer;
    } else {
      call.older.newer = call.newer;
    }
    if (call.newer == null) {
      newest = call.older;
    } else {
      call.newer.older = call.older;
    }
  }
}
