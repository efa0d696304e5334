package dev.stampede.results;

import dev.stampede.stats.Counters;
import dev.stampede.stats.Sample;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;

/**
 * An event loop counts an arrival as scheduled, and takes that back if a multi-get absorbs it. Once
 * a phase has no more arrivals, that would make an interval's count negative. Intervals therefore
 * show it as {@link Counters#ABSORBED_LATER}, and totals that are made from them take it back.
 */
final class LateAbsorption {
  private LateAbsorption() {}

  /** The sample as its readers see it. */
  static Sample shown(Sample sample) {
    return new Sample(
        sample.index(),
        sample.last(),
        sample.slices().stream().map(LateAbsorption::shown).toList(),
        sample.occupancy(),
        sample.health(),
        sample.notes(),
        sample.activity());
  }

  /** Undoes {@link #shown} in a sum. */
  static void takeBack(Tally sum) {
    move(sum, -sum.count(Counters.ABSORBED_LATER));
  }

  private static Slice shown(Slice slice) {
    long takenBack = -slice.tally().count(Counters.SCHEDULED);
    return takenBack <= 0
        ? slice
        : new Slice(slice.phase(), slice.series(), move(new Tally().add(slice.tally()), takenBack));
  }

  private static Tally move(Tally tally, long arrivals) {
    return tally
        .add(Counters.SCHEDULED, arrivals)
        .add(Counters.ABSORBED, -arrivals)
        .add(Counters.ABSORBED_LATER, arrivals);
  }
}
