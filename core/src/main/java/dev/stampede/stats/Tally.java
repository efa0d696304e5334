package dev.stampede.stats;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Counters by name, and histograms of microseconds at three significant digits. Tallies are added,
 * never averaged. One thread owns a tally while it changes; once it is handed on, it is only read.
 */
public final class Tally {

  private final SortedMap<String, Long> counters = new TreeMap<>();
  private final SortedMap<String, String> examples = new TreeMap<>();
  private final Map<Timing, TimeSum> times = new EnumMap<>(Timing.class);

  public long count(String counter) {
    return counters.getOrDefault(counter, 0L);
  }

  /** The requests whose fate is known. At the end of a run, that is all that were scheduled. */
  public long accounted() {
    return count(Counters.COMPLETED)
        + count(Counters.ERRORS)
        + count(Counters.UNFINISHED)
        + count(Counters.UNSENT);
  }

  /** The arrivals, in the rate's own unit: keys where a multi-get counts for each of its keys. */
  public long offered() {
    return count(Counters.SCHEDULED) + count(Counters.ABSORBED);
  }

  /** What was served, in the unit of {@link #offered}. */
  public long achieved() {
    return count(Counters.SERVED) + count(Counters.SERVED_ABSORBED);
  }

  /** The counters that are not zero. */
  public SortedMap<String, Long> counters() {
    return Collections.unmodifiableSortedMap(counters);
  }

  /** For some counters, such as each kind of error, the first case in words. */
  public SortedMap<String, String> examples() {
    return Collections.unmodifiableSortedMap(examples);
  }

  public Times times(Timing timing) {
    TimeSum sum = times.get(timing);
    return sum == null ? Times.EMPTY : sum.times();
  }

  /** Whether any such time was recorded. */
  public boolean has(Timing timing) {
    return times.containsKey(timing);
  }

  public Tally add(String counter, long amount) {
    if (amount != 0) {
      counters.merge(counter, amount, (old, more) -> old + more == 0 ? null : old + more);
    }
    return this;
  }

  public Tally add(Timing timing, Times more) {
    if (more.getTotalCount() > 0) {
      sumOf(timing).add(more);
    }
    return this;
  }

  public Tally add(Tally other) {
    other.times.forEach((timing, more) -> sumOf(timing).add(more));
    return addCounts(other);
  }

  /** Adds only the counters and examples, which is far cheaper. */
  public Tally addCounts(Tally other) {
    other.counters.forEach(this::add);
    other.examples.forEach(this::example);
    return this;
  }

  /** Keeps an example for a counter, unless it has one. */
  public Tally example(String counter, String text) {
    examples.putIfAbsent(counter, text);
    return this;
  }

  /** Takes over a recorder's times without reading them. It must have none of that kind yet. */
  void adopt(Timing timing, PendingTimes pending) {
    times.put(timing, new TimeSum(pending));
  }

  private TimeSum sumOf(Timing timing) {
    return times.computeIfAbsent(timing, unused -> new TimeSum());
  }
}
