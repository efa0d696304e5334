package dev.stampede.trace.profile;

import dev.stampede.trace.TraceEntry;
import dev.stampede.trace.TraceOperation;
import java.util.EnumMap;
import java.util.Map;
import org.HdrHistogram.Histogram;

/** What a profile adds up as it reads: a key-value trace's commands, or else GET and HEAD. */
final class TrafficTally {
  /** Lines may be out of order by this many seconds and still count in their own. */
  private static final int RECENT_SECONDS = 1024;

  private static final long LONGEST_TTL = 1L << 40;

  final SampledObjects objects;
  final Map<TraceOperation, Long> operations = new EnumMap<>(TraceOperation.class);
  final Histogram ttls = new Histogram(4);
  long requests;
  long otherMethods;
  long stores;
  double bytes;
  double keyBytes;
  long largest;
  long firstMicros = Long.MAX_VALUE;
  long lastMicros = Long.MIN_VALUE;
  long busiestSecond;
  boolean keyValue;

  private final long[] seconds = new long[RECENT_SECONDS];
  private final long[] inSecond = new long[RECENT_SECONDS];

  TrafficTally(int mostObjects) {
    objects = new SampledObjects(mostObjects);
  }

  void add(TraceEntry entry) {
    long count = entry.count();
    TraceOperation operation = entry.operation();
    boolean get = entry.method().equals("GET");
    if (operation != null) {
      addOperation(operation, entry);
    } else if (!get && !entry.method().equals("HEAD")) {
      otherMethods += count;
      return;
    }
    requests += count;
    bytes += (double) entry.size() * (double) count;
    boolean whole = operation == null ? get && entry.status() != 304 : get || isStore(operation);
    long size = whole ? entry.size() : 0;
    largest = Math.max(largest, size);
    objects.add(entry.identity(), count, size);
    if (entry.ttlSeconds() > 0 && (operation == null || isStore(operation))) {
      ttls.recordValueWithCount(Math.min(LONGEST_TTL, entry.ttlSeconds()), count);
    }
    if (entry.hasTime()) {
      addTime(entry.micros(), count);
    }
  }

  private void addOperation(TraceOperation operation, TraceEntry entry) {
    keyValue = true;
    operations.merge(operation, entry.count(), Long::sum);
    stores += isStore(operation) ? entry.count() : 0;
    keyBytes += (double) entry.keySize() * (double) entry.count();
  }

  private static boolean isStore(TraceOperation operation) {
    return operation.method().equals("PUT");
  }

  private void addTime(long micros, long count) {
    firstMicros = Math.min(firstMicros, micros);
    lastMicros = Math.max(lastMicros, micros);
    long second = Math.floorDiv(micros, 1_000_000);
    int slot = (int) (second & (RECENT_SECONDS - 1));
    inSecond[slot] = (seconds[slot] == second ? inSecond[slot] : 0) + count;
    seconds[slot] = second;
    busiestSecond = Math.max(busiestSecond, inSecond[slot]);
  }
}
