package dev.stampede.cli.memaslap;

import static java.lang.String.format;
import static java.util.Locale.ROOT;

import dev.stampede.keyvalue.items.ItemCounters;
import dev.stampede.memcached.memaslap.MemaslapLatencies;
import dev.stampede.memcached.memaslap.MemaslapScope;
import dev.stampede.memcached.memaslap.MemaslapTotals;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import java.util.List;
import java.util.stream.IntStream;

/** The two kinds of table that memaslap prints with {@code -S}, column for column. */
final class LatencyTables {
  private static final int BUCKETS_PER_ROW = 4;
  private static final String HEADING =
      "Type     Time(s)  Ops          TPS(ops/s)   Net(M/s)   Get_miss   Min(us)  Max(us)    Avg(us)    Std_dev    Geo_dist  \n";

  private LatencyTables() {}

  /** The tables for the period that just ended, and for the run so far. */
  static String periodic(
      List<Slice> period, double periodSeconds, List<Slice> global, double seconds) {
    StringBuilder text = new StringBuilder();
    for (MemaslapScope scope : MemaslapScope.values()) {
      Tally soFar = scope.of(global);
      if (soFar.times(Timing.RESPONSE).getTotalCount() > 0) {
        text.append(scope.title()).append(" Statistics\n").append(HEADING);
        text.append(row("Period", periodSeconds, scope.of(period)));
        text.append(row("Global", seconds, soFar)).append('\n');
      }
    }
    return text.toString();
  }

  private static String row(String type, double seconds, Tally tally) {
    MemaslapLatencies times = new MemaslapLatencies(tally.times(Timing.RESPONSE));
    long completed = tally.count(Counters.COMPLETED);
    return format(
        ROOT,
        "%-8s %-8d %-12d %-12d %-10.1f %-10d %-8d %-10d %-10d %-10.2f %.2f\n",
        type,
        Math.round(seconds),
        completed,
        (long) ((double) completed / seconds),
        (double) tally.count(ItemCounters.OBJECT_BYTES) / MemaslapTotals.MEGABYTE / seconds,
        tally.count(Counters.MISSES),
        times.min,
        times.max,
        times.average,
        times.deviation,
        times.geometricMean);
  }

  /** The blocks that come at the end of a run. */
  static String overall(List<Slice> slices) {
    StringBuilder text = new StringBuilder();
    for (MemaslapScope scope : MemaslapScope.values()) {
      MemaslapLatencies times = new MemaslapLatencies(scope.of(slices).times(Timing.RESPONSE));
      if (times.events > 0) {
        text.append(format(ROOT, "%s Statistics (%d events)\n", scope.title(), times.events));
        text.append(format(ROOT, "   Min:  %8d\n   Max:  %8d\n", times.min, times.max));
        text.append(
            format(ROOT, "   Avg:  %8d\n   Geo:  %8.2f\n", times.average, times.geometricMean));
        text.append(times.events > 1 ? format(ROOT, "   Std:  %8.2f\n", times.deviation) : "");
        text.append("   Log2 Dist:").append(distribution(times.log2Buckets)).append("\n\n");
      }
    }
    return text.toString();
  }

  private static String distribution(long[] buckets) {
    int[] filled = IntStream.range(0, buckets.length).filter(i -> buckets[i] > 0).toArray();
    int last = filled[filled.length - 1];
    int firstRow = filled[0] - filled[0] % BUCKETS_PER_ROW;
    StringBuilder text = new StringBuilder();
    for (int i = firstRow <= last - BUCKETS_PER_ROW ? firstRow : 0; i <= last; i++) {
      text.append(i % BUCKETS_PER_ROW == 0 ? format(ROOT, "\n      %2d:", i) : "");
      text.append(format(ROOT, "   %6d", buckets[i]));
    }
    return text.toString();
  }
}
