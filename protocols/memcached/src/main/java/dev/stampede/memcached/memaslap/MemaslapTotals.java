package dev.stampede.memcached.memaslap;

import dev.stampede.stats.Counters;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import java.util.List;

/**
 * A run's throughput as memaslap counts it.
 *
 * @param operations each set, and each key that was asked for
 * @param megabytesPerSecond written and read
 */
public record MemaslapTotals(long operations, long perSecond, double megabytesPerSecond) {
  public static final double MEGABYTE = 1 << 20;

  public static MemaslapTotals of(List<Slice> slices, double seconds) {
    Tally total = MemaslapScope.TOTAL.of(slices);
    long operations = keysGot(total) + MemaslapScope.SET.of(slices).count(Counters.COMPLETED);
    double bytes =
        (double) (total.count(Counters.BYTES_WRITTEN) + total.count(Counters.BYTES_READ));
    return seconds == 0
        ? new MemaslapTotals(operations, 0, 0)
        : new MemaslapTotals(
            operations, Math.round((double) operations / seconds), bytes / MEGABYTE / seconds);
  }

  /** memaslap's cmd_get. */
  public static long keysGot(Tally tally) {
    return tally.count(Counters.HITS) + tally.count(Counters.MISSES);
  }
}
