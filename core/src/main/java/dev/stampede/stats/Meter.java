package dev.stampede.stats;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The counters and histograms of one workload on one event loop. Only that loop's thread may touch
 * it.
 */
public final class Meter {
  private final String workload;
  private final int phases;
  private final Map<String, Counter> counters = new LinkedHashMap<>();
  private final Map<SeriesKey, Series> series = new LinkedHashMap<>();

  public Meter(String workload, int phases) {
    this.workload = workload;
    this.phases = phases;
  }

  /** The counter of this name, which works with every series of this meter. */
  public Counter counter(String name) {
    return counters.computeIfAbsent(name, unused -> new Counter(counters.size(), name));
  }

  /** The series for an operation on a target. Look it up once, before the run. */
  public Series series(String operation, String target) {
    return series.computeIfAbsent(
        new SeriesKey(workload, operation, target), key -> new Series(key, phases));
  }

  /** Hands over all that was recorded since the last swap, and starts afresh. */
  public List<Slice> swap() {
    List<Slice> slices = new ArrayList<>();
    series.values().forEach(each -> each.swap(counters.values(), slices));
    return slices;
  }

  /** Hands over when each target answered, and when it did not, since the last call. */
  public List<ReplyActivity> swapActivity() {
    List<ReplyActivity> activity = new ArrayList<>();
    series.values().forEach(each -> each.swapActivity(activity));
    return activity;
  }
}
