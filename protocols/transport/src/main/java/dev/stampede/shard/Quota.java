package dev.stampede.shard;

import java.util.concurrent.atomic.AtomicLong;

/**
 * How many requests of one phase the coordinator has granted a node. Its loops draw on it together;
 * any thread may call it.
 */
public final class Quota {
  /**
   * Hears from whichever loop made the change. The total says which state of the quota is meant.
   */
  public interface Listener {
    /** Half of the latest grant is left: more should be on its way before it runs out. */
    void low(long total);

    /** Every request of the quota has ended, the last at this instant of the run. */
    void spent(long total, long failures, long instant);
  }

  private final Listener listener;
  private final AtomicLong taken = new AtomicLong();
  private final AtomicLong ended = new AtomicLong();
  private final AtomicLong failures = new AtomicLong();
  private volatile long total;
  private volatile long lowAt;

  public Quota(Listener listener) {
    this.listener = listener;
  }

  /** Raises the quota to this many requests in all. */
  public void extend(long newTotal) {
    lowAt = newTotal - (newTotal - total) / 2;
    total = newTotal;
  }

  /** Takes up to this many, and returns how many there were. */
  int take(int wanted) {
    while (true) {
      long limit = total;
      long before = taken.get();
      int got = (int) Math.min(wanted, limit - before);
      if (got <= 0) {
        return 0;
      }
      if (taken.compareAndSet(before, before + got)) {
        if (before < lowAt && before + got >= lowAt) {
          listener.low(limit);
        }
        return got;
      }
    }
  }

  void end(int units, boolean failed, long instant) {
    if (failed) {
      failures.addAndGet(units);
    }
    long sum = ended.addAndGet(units);
    if (sum == total) {
      listener.spent(sum, failures.get(), instant);
    }
  }
}
