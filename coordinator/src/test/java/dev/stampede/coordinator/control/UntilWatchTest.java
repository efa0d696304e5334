package dev.stampede.coordinator.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import dev.stampede.results.FinishedRun;
import dev.stampede.results.Participant;
import dev.stampede.results.RunResult;
import dev.stampede.results.Totals;
import dev.stampede.results.UntilResult;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Health;
import dev.stampede.stats.Sample;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.TimeRecorder;
import dev.stampede.stats.Timing;
import java.time.Instant;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UntilWatchTest {
  private static Plan plan(String phase) {
    String yaml =
        """
        workloads: [{name: web, http: {url: "http://127.0.0.1:1/"}}]
        phases: [{%s}, {name: next, duration: 1s}]
        """;
    return new PlanBuilder(Yaml.parse(yaml.formatted(phase), "plan"), BindContext.NONE)
        .bind(Plan.class);
  }

  /** The first phase's result, with 10,000 requests a second whose times and hits a test gives. */
  private static RunResult.PhaseResult follow(
      String until, IntUnaryOperator micros, IntUnaryOperator hits) {
    Plan plan = plan("duration: 60s, until: " + until);
    GoalWatch watch = new GoalWatch(plan.phases());
    Totals totals = new Totals(plan, 1);
    Timeline timeline = Timeline.of(plan.phases());
    for (int second = 0; (second + 1) * Sample.NANOS <= timeline.end(0); second++) {
      TimeRecorder times = new TimeRecorder();
      for (int step = 0; step < 100; step++) {
        times.record(micros.applyAsInt(second) + step, 100);
      }
      Tally tally =
          new Tally()
              .add(Counters.SCHEDULED, 10_000)
              .add(Counters.COMPLETED, 10_000)
              .add(Counters.HITS, hits.applyAsInt(second))
              .add(Counters.MISSES, 10_000 - hits.applyAsInt(second))
              .add(Timing.RESPONSE, times.times());
      Sample sample =
          new Sample(
              second,
              false,
              List.of(new Slice(0, new SeriesKey("web", "get", "a:1"), tally)),
              List.of(),
              Health.FINE);
      totals.add(0, sample);
      timeline = watch.inspect(sample, timeline, (second + 1) * Sample.NANOS);
    }
    // A remote client judges the run from the totals' contents.
    Totals sent = Totals.of(plan, totals.contents());
    return RunResult.of(
            new FinishedRun(
                plan,
                Instant.EPOCH,
                timeline,
                List.of(new Participant("a", "nio", 1, false)),
                sent,
                null))
        .phases()
        .get(0);
  }

  @Test
  void aSteadyPercentileEndsThePhaseEarlyWithAnIntervalThatNarrow() {
    RunResult.PhaseResult phase = follow("p99 +- 5%", second -> 1_000, second -> 0);

    assertThat(phase.until()).isEqualTo(new UntilResult("p99 +- 5%", true, "met after 10 s"));
    assertThat(phase.figures().responseUs().ci95().get("p99").marginAround(1_098)).isLessThan(0.05);
  }

  @Test
  void aNoisyPercentileRunsToTheDurationAndSaysHowFarItGot() {
    RunResult.PhaseResult phase =
        follow("p99 ± 5%", second -> second % 23 == 3 ? 2_000 + 100 * second : 1_000, second -> 0);

    assertThat(phase.until().met()).isFalse();
    assertThat(phase.until().shown()).startsWith("not met in 60 s: the interval reached +- ");
  }

  @Test
  void driftIsReportedAndMeetsNoGoal() {
    RunResult.PhaseResult phase = follow("p50 +- 50%", second -> 1_000 + 150 * second, second -> 0);

    assertThat(phase.until().shown()).isEqualTo("not met in 60 s: response time was drifting");
    assertThat(phase.drift().toUs()).isGreaterThan(2 * phase.drift().fromUs());
  }

  @Test
  void aWarmUpEndsOnlyOnceTheHitRatioHasStoppedClimbing() {
    RunResult.PhaseResult filled =
        follow("hit_ratio level", second -> 100, second -> Math.min(9_000, 900 * second));
    RunResult.PhaseResult climbing =
        follow("hit_ratio level", second -> 100, second -> 8_000 + 15 * second);

    assertThat(filled.until().met()).isTrue();
    assertThat(filled.figures().seconds()).isBetween(18.0, 25.0);
    assertThat(climbing.until().met()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "requests: 5, until: p99 +- 5% | needs a duration",
        "duration: 1s, until: p99 | is not a goal",
        "duration: 1s, until: p100 +- 5% | is not a goal",
        "duration: 1s, until: hit_ratio level +- 0% | above 0%"
      })
  void aGoalThatCouldNotEndIsRefused(String phase, String message) {
    assertThatThrownBy(() -> plan(phase)).hasMessageContainingAll("plan:2", message);
  }
}
