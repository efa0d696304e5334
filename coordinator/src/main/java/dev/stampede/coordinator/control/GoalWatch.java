package dev.stampede.coordinator.control;

import static java.util.Objects.requireNonNull;

import dev.stampede.plan.Goal;
import dev.stampede.plan.Phase;
import dev.stampede.plan.Until;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Sample;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Follows the goals that neither a clock nor a quota can: a fill, a figure that must settle, a
 * protocol's hold on a phase, and the count along which a ramp runs. It sees each interval once, so
 * it acts up to a second late.
 */
final class GoalWatch {
  private final List<Phase> phases;
  private final List<Tally> counts;
  private final Map<Integer, UntilWatch> settling = new HashMap<>();
  private @Nullable Tally latestLoad;

  GoalWatch(List<Phase> phases) {
    this.phases = phases;
    this.counts = phases.stream().map(phase -> new Tally()).toList();
  }

  /**
   * The timeline as it should be after this interval.
   *
   * @param soonest the first instant of the run at which every node could know of a change
   */
  Timeline inspect(Sample sample, Timeline timeline, long soonest) {
    Tally interval = new Tally();
    for (Slice slice : sample.slices()) {
      interval.addCounts(slice.tally());
      counts.get(slice.phase()).addCounts(slice.tally());
    }
    if (interval.count(Counters.SCHEDULED) > 0) {
      latestLoad = interval;
    }
    int index = timeline.phaseAt(soonest);
    Phase phase = phases.get(index);
    if (soonest >= timeline.end(index)) {
      return timeline;
    }
    Goal goal = phase.goal();
    Tally count = counts.get(index);
    double requested = requested(goal, count);
    double filled =
        share(count.count(Counters.FILL_BYTES), goal.fill() == null ? null : goal.fill().bytes());
    double timed =
        share(
            soonest - timeline.start(index),
            goal.duration() == null ? null : goal.duration().toNanos());
    boolean settled = settled(index, sample, timeline);
    boolean met = settled || filled >= 1 || timed >= 1 || (requested >= 1 && !phase.hasQuota());
    String hold = phase.holdsWhile();
    if (met && (hold == null || (latestLoad != null && latestLoad.count(hold) == 0))) {
      return (settled ? timeline.advance(index, 1) : timeline).cut(phases, index, soonest, soonest);
    }
    return phase.rampsAlongCount()
        ? timeline.advance(index, Math.min(1, goal.counted() ? requested : filled))
        : timeline;
  }

  private boolean settled(int index, Sample sample, Timeline timeline) {
    Until until = phases.get(index).goal().until();
    if (until == null || (sample.index() + 1L) * Sample.NANOS <= timeline.start(index)) {
      return false;
    }
    Duration limit = requireNonNull(phases.get(index).goal().duration());
    UntilWatch watch = settling.computeIfAbsent(index, phase -> new UntilWatch(until, limit));
    watch.add(sample.slices().stream().filter(slice -> slice.phase() == index).toList());
    return watch.met();
  }

  private static double requested(Goal goal, Tally count) {
    long completed = count.count(Counters.COMPLETED);
    return Math.max(
        share(completed, goal.successes()),
        share(completed + count.count(Counters.ERRORS), goal.requests()));
  }

  private static double share(long reached, @Nullable Long goal) {
    return goal == null ? 0 : reached / (double) goal;
  }
}
