package dev.stampede.stats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The figures of one series in one phase, over some stretch of time. */
public record Slice(int phase, SeriesKey series, Tally tally) {
  /** Adds up the slices of each phase and series. Those given are left as they were. */
  public static List<Slice> combine(Stream<Slice> slices) {
    record Key(int phase, SeriesKey series) {}
    Map<Key, Slice> sums = new LinkedHashMap<>();
    slices.forEach(
        slice ->
            sums.computeIfAbsent(
                    new Key(slice.phase, slice.series),
                    key -> new Slice(key.phase, key.series, new Tally()))
                .tally
                .add(slice.tally));
    return List.copyOf(sums.values());
  }

  /** Everything in these slices, in a new tally, with {@link Lookups#corrections} made. */
  public static Tally sum(Stream<Slice> slices) {
    List<Slice> all = slices.toList();
    Tally sum = Lookups.corrections(all);
    all.forEach(slice -> sum.add(slice.tally));
    return sum;
  }

  /** The same without the histograms, which is far cheaper. */
  public static Tally sumCounts(List<Slice> slices) {
    Tally sum = Lookups.corrections(slices);
    slices.forEach(slice -> sum.addCounts(slice.tally));
    return sum;
  }
}
