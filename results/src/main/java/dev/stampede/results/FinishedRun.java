package dev.stampede.results;

import dev.stampede.plan.Phase;
import dev.stampede.plan.Plan;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.LatencyDrift;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a run once it is over. Nothing changes it any more.
 *
 * @param ending what ended it early, or null when it met its goals
 */
public record FinishedRun(
    Plan plan,
    Instant started,
    Timeline timeline,
    List<Participant> nodes,
    Totals totals,
    @Nullable StopReason ending,
    TargetCounters targetCounters,
    RunEvents course) {
  public FinishedRun {
    nodes = List.copyOf(nodes);
  }

  /** A run that kept to its plan, with no target counters. */
  public FinishedRun(
      Plan plan,
      Instant started,
      Timeline timeline,
      List<Participant> nodes,
      Totals totals,
      @Nullable StopReason ending) {
    this(plan, started, timeline, nodes, totals, ending, TargetCounters.NONE, RunEvents.AS_PLANNED);
  }

  public FinishedRun with(TargetCounters read) {
    return new FinishedRun(plan, started, timeline, nodes, totals, ending, read, course);
  }

  /** A run that ended before any node had it. */
  public static FinishedRun unstarted(Plan plan, Instant at, StopReason ending) {
    return new FinishedRun(
        plan, at, Timeline.of(plan.phases()).stop(0), List.of(), new Totals(plan, 0), ending);
  }

  /** The same figures with another ending. */
  public FinishedRun endedBy(@Nullable StopReason other) {
    return new FinishedRun(plan, started, timeline, nodes, totals, other, targetCounters, course);
  }

  /** How long a node stalled within the measured phases. A stall may run on past their end. */
  double stalledSeconds(int node) {
    return Math.min(totals.healthOf(node).stalledSeconds(), measuredSeconds());
  }

  /**
   * How response time drifted in a measured phase whose load was meant to stay the same, if it did.
   */
  @Nullable LatencyDrift drift(int index) {
    Phase phase = plan.phases().get(index);
    Timeline.Span span = timeline.spans().get(index);
    boolean steady =
        phase.load().steady()
            && phase.population().steady()
            && course.rateChanges().stream()
                .noneMatch(
                    change ->
                        change.atSeconds() * 1e9 > span.start()
                            && change.atSeconds() * 1e9 < span.end());
    return phase.measured() && steady ? totals.blocksOf(index).drift().orElse(null) : null;
  }

  /** The node for which a figure is highest. */
  int worstNode(IntToDoubleFunction badness) {
    return IntStream.range(0, nodes.size())
        .boxed()
        .max(Comparator.comparingDouble(badness::applyAsDouble))
        .orElse(0);
  }

  /** Some series over the measured phases, in a new tally. */
  Tally measured(Predicate<SeriesKey> series) {
    return Slice.sum(totals.measured().filter(slice -> series.test(slice.series())));
  }

  /** The length of the measured phases. */
  public double measuredSeconds() {
    return seconds(Phase::measured);
  }

  /** The length of some phases. */
  double seconds(Predicate<Phase> phases) {
    return IntStream.range(0, plan.phases().size())
        .filter(phase -> phases.test(plan.phases().get(phase)))
        .mapToDouble(phase -> timeline.spans().get(phase).seconds())
        .sum();
  }
}
