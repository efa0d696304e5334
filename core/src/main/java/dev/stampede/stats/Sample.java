package dev.stampede.stats;

import java.util.List;

/**
 * What one event loop, one node or the whole cluster recorded in one interval.
 *
 * @param index the interval's number, counted from 0 at the run's start
 * @param last whether its source will send no more
 * @param notes text that drivers have for the console, each ending in a line break
 */
public record Sample(
    int index,
    boolean last,
    List<Slice> slices,
    List<Occupancy> occupancy,
    Health health,
    List<String> notes,
    List<ReplyActivity> activity) {
  /** The length of an interval. */
  public static final long NANOS = 1_000_000_000L;

  public Sample {
    slices = List.copyOf(slices);
    occupancy = List.copyOf(occupancy);
    notes = List.copyOf(notes);
    activity = List.copyOf(activity);
  }

  /** One from a source that has no targets. */
  public Sample(
      int index,
      boolean last,
      List<Slice> slices,
      List<Occupancy> occupancy,
      Health health,
      List<String> notes) {
    this(index, last, slices, occupancy, health, notes, List.of());
  }

  /** One with only figures. */
  public Sample(
      int index, boolean last, List<Slice> slices, List<Occupancy> occupancy, Health health) {
    this(index, last, slices, occupancy, health, List.of(), List.of());
  }

  /** Adds up what several sources recorded in the same interval. */
  public static Sample merge(int index, boolean last, List<Sample> parts) {
    return new Sample(
        index,
        last,
        combined(parts.stream().flatMap(part -> part.slices.stream()).toList()),
        Occupancy.combine(parts.stream().flatMap(part -> part.occupancy.stream())),
        parts.stream().map(Sample::health).reduce(Health.FINE, Health::worst),
        parts.stream().flatMap(part -> part.notes.stream()).toList(),
        ReplyActivity.combine(parts.stream().flatMap(part -> part.activity.stream())));
  }

  /** One loop or one node has nothing to add up, and its histograms need no copy. */
  private static List<Slice> combined(List<Slice> slices) {
    long kinds =
        slices.stream().map(slice -> List.of(slice.phase(), slice.series())).distinct().count();
    return kinds == slices.size() ? slices : Slice.combine(slices.stream());
  }
}
