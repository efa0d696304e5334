package dev.stampede.stats;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Joins the samples of several sources, interval by interval. Each source sends its own in order;
 * an interval is ready once every source has sent it or has ended. A source that lags by more than
 * {@link #MOST_PENDING} intervals stops holding the others back, and its late samples are added to
 * the next interval, so nothing is lost.
 */
public final class SampleMerger {
  public static final int MOST_PENDING = 30;

  private static final int ENDED = Integer.MAX_VALUE;

  private final int[] expected;
  private final TreeMap<Integer, List<Sample>> pending = new TreeMap<>();
  private int next;

  public SampleMerger(int sources) {
    this.expected = new int[sources];
  }

  /**
   * Takes a sample, unless it has been seen before, and returns the intervals that are now whole.
   */
  public List<Sample> add(int source, Sample sample) {
    if (sample.index() < expected[source]) {
      return List.of();
    }
    expected[source] = sample.last() ? ENDED : sample.index() + 1;
    int index = Math.max(next, sample.index());
    List<Sample> parts = pending.computeIfAbsent(index, unused -> new ArrayList<>());
    parts.add(
        index == sample.index()
            ? sample
            : new Sample(
                index,
                sample.last(),
                sample.slices(),
                List.of(),
                sample.health(),
                sample.notes(),
                sample.activity()));
    if (parts.size() > 16) {
      pending.put(index, new ArrayList<>(List.of(Sample.merge(index, false, parts))));
    }
    return ready();
  }

  /** Stops waiting for a source, and returns the intervals that only it held back. */
  public List<Sample> drop(int source) {
    expected[source] = ENDED;
    return ready();
  }

  /** Whether every source has ended. */
  public boolean ended() {
    return slowest() == ENDED;
  }

  private int slowest() {
    return IntStream.of(expected).min().orElse(ENDED);
  }

  private List<Sample> ready() {
    List<Sample> ready = new ArrayList<>();
    int slowest = slowest();
    while (!pending.isEmpty() && (pending.firstKey() < slowest || pending.size() > MOST_PENDING)) {
      Map.Entry<Integer, List<Sample>> first = pending.pollFirstEntry();
      ready.add(
          Sample.merge(first.getKey(), slowest == ENDED && pending.isEmpty(), first.getValue()));
      next = first.getKey() + 1;
    }
    return ready;
  }
}
