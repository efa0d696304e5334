package dev.stampede.stats;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.HdrHistogram.Histogram;

/**
 * Counters by name, and histograms of microseconds at three significant digits. Tallies are added,
 * never averaged. One thread owns a tally while it changes; once it is handed on, it is only read.
 */
public final class Tally {

  static final int DIGITS = 3;

  private final SortedMap<String, Long> counters = new TreeMap<>();
  private final SortedMap<String, String> examples = new TreeMap<>();
  private final Map<Timing, Histogram> times = new EnumMap<>(Timing.class);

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

  /**
   * The histogram, which the caller must not change. Walking it (its mean, for one) is for one
   * thread at a time.
   */
  public Histogram times(Timing timing) {
    Histogram histogram = times.get(timing);
    return histogram == null ? new Histogram(DIGITS) : histogram;
  }

  /** Whether any such time was recorded. */
  public boolean has(Timing timing) {
    Histogram histogram = times.get(timing);
    return histogram != null && histogram.getTotalCount() > 0;
  }

  /** Empties it, and keeps its histograms for the next use. */
  public Tally reset() {
    counters.clear();
    examples.clear();
    times.values().forEach(Histogram::reset);
    return this;
  }

  public Tally add(String counter, long amount) {
    if (amount != 0) {
      counters.merge(counter, amount, (old, more) -> old + more == 0 ? null : old + more);
    }
    return this;
  }

  public Tally add(Timing timing, Histogram more) {
    if (more.getTotalCount() > 0) {
      Histogram sum = times.computeIfAbsent(timing, unused -> histogram(more.getMaxValue()));
      // Histogram.add walks its argument by index, so two threads may add from the same tally.
      sum.add(more);
    }
    return this;
  }

  public Tally add(Tally other) {
    other.times.forEach(this::add);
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

  /** An empty histogram that has room up to a value, and grows past it. */
  static Histogram histogram(long highest) {
    Histogram histogram = new Histogram(1, Math.max(2, highest), DIGITS);
    histogram.setAutoResize(true);
    return histogram;
  }

  /** Takes over a histogram without copying it. */
  void adopt(Timing timing, Histogram histogram) {
    times.put(timing, histogram);
  }
}
