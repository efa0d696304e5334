package dev.stampede.stats;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A histogram of microseconds that can be added to and used again, allocating only when a value is
 * longer than any before. For one thread.
 */
public final class TimeRecorder {
  private static final int GROWTH = 1_024;

  /** One that is empty and not in use. One for each thread would stay with every pooled thread. */
  private static final AtomicReference<@Nullable TimeRecorder> SPARE = new AtomicReference<>();

  private long[] counts = new long[0];

  /** One past the highest bucket in use. */
  private int end;

  public void record(long micros) {
    addTo(TimeBuckets.of(micros), 1);
  }

  public void record(long micros, long count) {
    if (count > 0) {
      addTo(TimeBuckets.of(micros), count);
    }
  }

  public void add(Times times) {
    makeRoom(TimeBuckets.of(times.getMaxValue()));
    for (Times.Cursor each = times.cursor(); each.next(); ) {
      addTo(each.bucket(), each.count());
    }
  }

  public boolean isEmpty() {
    return end == 0;
  }

  /** What it holds now. */
  public Times times() {
    return Times.of(counts, end);
  }

  /** Gives what it holds, and empties it. */
  public Times take() {
    Times times = times();
    Arrays.fill(counts, 0, end, 0);
    end = 0;
    return times;
  }

  /** An empty one, for a sum that ends with {@link #takeAndGiveBack}. */
  static TimeRecorder scratch() {
    TimeRecorder spare = SPARE.getAndSet(null);
    return spare != null ? spare : new TimeRecorder();
  }

  Times takeAndGiveBack() {
    Times times = take();
    SPARE.set(this);
    return times;
  }

  private void makeRoom(int bucket) {
    if (bucket >= counts.length) {
      counts = Arrays.copyOf(counts, (bucket / GROWTH + 1) * GROWTH);
    }
  }

  private void addTo(int bucket, long count) {
    makeRoom(bucket);
    counts[bucket] += count;
    end = Math.max(end, bucket + 1);
  }
}
