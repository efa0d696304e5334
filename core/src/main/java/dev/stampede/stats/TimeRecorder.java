package dev.stampede.stats;

import java.util.Arrays;

/**
 * A histogram of microseconds that can be added to and used again, allocating only when a value is
 * longer than any before. For one thread.
 */
public final class TimeRecorder {
  private static final int GROWTH = 1_024;
  private static final ThreadLocal<TimeRecorder> SCRATCH =
      ThreadLocal.withInitial(TimeRecorder::new);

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

  /** An empty one of this thread's, which the caller must empty with {@link #take}. */
  static TimeRecorder scratch() {
    return SCRATCH.get();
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
