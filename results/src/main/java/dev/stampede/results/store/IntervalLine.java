package dev.stampede.results.store;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.stampede.plan.Phase;
import dev.stampede.plan.Plan;
import dev.stampede.results.CounterSample;
import dev.stampede.results.Figures;
import dev.stampede.results.Interval;
import dev.stampede.results.NodeInterval;
import dev.stampede.results.UntilResult;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Health;
import dev.stampede.stats.Occupancy;
import dev.stampede.stats.Sample;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One line of intervals.jsonl: the whole cluster over one second, measured or not.
 *
 * @param time the wall-clock time of the interval's start, in ISO 8601
 * @param phase the phase that the interval ended in
 * @param series the same interval by phase, workload, operation and target
 * @param timeline every phase's span, on the first line and whenever one has changed
 */
public record IntervalLine(
    int interval,
    String time,
    String phase,
    boolean measured,
    @JsonUnwrapped Figures figures,
    List<Occupancy> occupancy,
    Health health,
    List<NodeInterval> nodes,
    List<SeriesLine> series,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<CounterSample> targetCounters,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<SpanLine> timeline) {

  public IntervalLine {
    requireNonNull(time);
    requireNonNull(phase);
    requireNonNull(health);
    occupancy = List.copyOf(occupancy);
    nodes = List.copyOf(nodes);
    series = List.copyOf(series);
    targetCounters = List.copyOf(Objects.requireNonNullElse(targetCounters, List.of()));
  }

  /**
   * One series' raw counters. Its histograms are in latency.hlog, tagged with its position in the
   * line.
   */
  public record SeriesLine(
      String phase,
      String workload,
      String operation,
      String target,
      Map<String, Long> counters,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, String> examples) {

    public SeriesLine {
      Stream.of(phase, workload, operation, target, counters).forEach(Objects::requireNonNull);
      counters.values().forEach(Objects::requireNonNull);
    }

    private static SeriesLine of(Slice slice, Plan plan) {
      Tally tally = slice.tally();
      return new SeriesLine(
          plan.phases().get(slice.phase()).name(),
          slice.series().workload(),
          slice.series().operation(),
          slice.series().target(),
          tally.counters(),
          tally.examples().isEmpty() ? null : tally.examples());
    }

    /** Its counters and examples, in a new tally. */
    Tally tally() {
      Tally tally = new Tally();
      counters.forEach(tally::add);
      if (examples != null) {
        examples.forEach(tally::example);
      }
      return tally;
    }
  }

  /**
   * A phase's start and end in seconds, each null while it is not known.
   *
   * @param settled whether its {@code until} ended it
   */
  public record SpanLine(
      @Nullable Double start,
      @Nullable Double end,
      @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean settled) {
    private static List<SpanLine> allOf(Timeline timeline, Plan plan) {
      return IntStream.range(0, timeline.spans().size())
          .mapToObj(
              phase ->
                  new SpanLine(
                      seconds(timeline.start(phase)),
                      seconds(timeline.end(phase)),
                      UntilResult.met(plan, timeline, phase)))
          .toList();
    }

    Timeline.Span span() {
      return new Timeline.Span(nanos(start), nanos(end));
    }

    private static @Nullable Double seconds(long nanos) {
      return nanos == Timeline.NEVER ? null : nanos / 1e9;
    }

    private static long nanos(@Nullable Double seconds) {
      return seconds == null ? Timeline.NEVER : Math.round(seconds * 1e9);
    }
  }

  static IntervalLine of(
      Interval interval, Tally total, Plan plan, Instant started, boolean withTimeline) {
    Sample sample = interval.sample();
    Phase phase = plan.phases().get(interval.phase());
    return new IntervalLine(
        sample.index(),
        started.truncatedTo(ChronoUnit.MILLIS).plusSeconds(sample.index()).toString(),
        phase.name(),
        phase.measured(),
        Figures.of(total, interval.seconds()),
        sample.occupancy(),
        sample.health(),
        interval.nodes(),
        sample.slices().stream().map(slice -> SeriesLine.of(slice, plan)).toList(),
        interval.targetCounters(),
        withTimeline ? SpanLine.allOf(interval.timeline(), plan) : null);
  }
}
