package dev.stampede.coordinator.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Phase;
import dev.stampede.polygraph.plan.PolygraphPhase;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Health;
import dev.stampede.stats.Sample;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GoalWatchTest {
  private static final long SECOND = Sample.NANOS;

  private GoalWatch watch;
  private Timeline timeline;
  private int intervals;

  @Test
  void aFillEndsItsPhaseAndStartsTheNext() {
    begin("{name: a, fill: 1000}");

    after(Counters.FILL_BYTES, 999, 0);
    assertThat(timeline.end(0)).isEqualTo(Timeline.NEVER);
    after(Counters.FILL_BYTES, 1, 0);

    assertThat(timeline.spans())
        .containsExactly(
            new Timeline.Span(0, 2 * SECOND), new Timeline.Span(2 * SECOND, 7 * SECOND));
  }

  @Test
  void aPhaseOutlastsItsGoalUntilTheWorkingSetIsFrozen() {
    begin("{name: a, duration: 1s, await_working_set: true}");

    after(Counters.COMPLETED, 10, 10);
    after(Counters.COMPLETED, 10, 1);
    assertThat(timeline.end(0)).isEqualTo(Timeline.NEVER);
    after(Counters.COMPLETED, 10, 0);

    assertThat(timeline.end(0)).isEqualTo(3 * SECOND);
  }

  @Test
  void aFrozenWorkingSetDoesNotEndAPhaseBeforeItsGoal() {
    begin("{name: a, successes: 20, await_working_set: true}");

    after(Counters.COMPLETED, 19, 0);
    after(Counters.COMPLETED, 5, 0);

    assertThat(timeline.end(0)).isEqualTo(2 * SECOND);
  }

  @Test
  void aRampWithNoDurationFollowsTheCount() {
    begin("{name: a, requests: 40, recurrence: 0%..100%}");

    after(Counters.COMPLETED, 10, 0);
    assertThat(timeline.progress()).containsEntry(0, 0.25);
    after(Counters.ERRORS, 30, 0);

    assertThat(timeline.progress()).containsEntry(0, 1.0);
    assertThat(timeline.end(0)).as("the quota ends it").isEqualTo(Timeline.NEVER);
  }

  private void begin(String first) {
    List<Phase> phases =
        Stream.of(first, "{name: b, duration: 5s}")
            .map(text -> Binder.bind(Phase.class, Yaml.parseValue(text, "test"), BindContext.NONE))
            .toList();
    watch = new GoalWatch(phases);
    timeline = Timeline.of(phases);
  }

  private void after(String counter, long count, long beforeFreeze) {
    Tally tally =
        new Tally()
            .add(counter, count)
            .add(Counters.SCHEDULED, 10)
            .add(PolygraphPhase.BEFORE_FREEZE, beforeFreeze);
    Slice slice = new Slice(0, new SeriesKey("web", "", ""), tally);
    Sample sample = new Sample(intervals++, false, List.of(slice), List.of(), Health.FINE);
    timeline = watch.inspect(sample, timeline, intervals * SECOND);
  }
}
