package dev.stampede.results;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Health;
import dev.stampede.stats.Sample;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Figures that are right only once several intervals, loops or workloads are put together. */
class SummedFiguresTest {
  private final MadeUpTotals run =
      new MadeUpTotals(
          """
          workloads: [{name: cache, http: {url: '127.0.0.1:1'}}, {name: plain, http: {url: '127.0.0.1:2'}}]
          phases: [{duration: 2s}]
          """);

  @Test
  void theEarliestRepliesOfACacheThatMarksOnlyHitsAreInItsCounters() {
    run.add(0, Health.FINE, unmarked("cache", 4), young(6));

    RunResult result = run.result(2);

    assertThat(
            List.of(
                result.total(),
                result.phases().get(0).figures(),
                result.workloads().get(0).figures(),
                result.operations().get(0).figures(),
                result.targets().get(0).figures(),
                result.nodes().get(0).figures()))
        .allSatisfy(
            figures -> {
              assertThat(figures.hitRatio()).isEqualTo(0.6);
              assertThat(figures.counters())
                  .containsEntry("hits", 6L)
                  .containsEntry("misses", 4L)
                  .doesNotContainKeys("unjudged.no_mark", "unjudged.young_age");
            });
  }

  @Test
  void anotherWorkloadsUnmarkedRepliesAreNotItsMisses() {
    run.add(0, Health.FINE, unmarked("cache", 4), young(6), unmarked("plain", 10));

    RunResult result = run.result(2);

    assertThat(result.workloads())
        .map(part -> part.figures().hitRatio())
        .containsExactly(0.6, null);
    assertThat(result.total().hitRatio()).isNull();
    assertThat(result.nodes().get(0).figures().hitRatio()).isNull();
    assertThat(Figures.of(Totals.of(run.plan, run.totals.contents()).measuredOn(0), 2).hitRatio())
        .isNull();
    assertThat(result.notes()).anyMatch(note -> note.startsWith("plain: The hit ratio is unknown"));
  }

  @Test
  void arrivalsThatAreAbsorbedAfterTheLastMakeNoIntervalNegative() {
    List<Sample> samples =
        List.of(
            run.add(0, Health.FINE, slice("cache", new Tally().add(Counters.SCHEDULED, 100))),
            run.add(
                1,
                Health.FINE,
                slice(
                    "cache", new Tally().add(Counters.SCHEDULED, -80).add(Counters.ABSORBED, 80))));
    List<Interval> intervals =
        samples.stream()
            .map(
                each ->
                    Interval.of(
                        each,
                        Timeline.of(run.plan.phases()),
                        List.of(NodeInterval.of(MadeUpTotals.node(), each, run.plan))))
            .toList();
    Totals restored = new Totals(run.plan, 1);
    intervals.forEach(restored::restore);

    assertThat(intervals.get(1).total().counters()).isEqualTo(Map.of("absorbed_later", 80L));
    assertThat(intervals.get(1).nodes().get(0).measured()).isEqualTo(Map.of("absorbed_later", 80L));
    assertThat(
            List.of(Slice.sum(run.totals.all()), Slice.sum(restored.all()), restored.measuredOn(0)))
        .allSatisfy(
            sum -> assertThat(sum.counters()).isEqualTo(Map.of("scheduled", 20L, "absorbed", 80L)));
  }

  @Test
  void throttlingThatCannotBeReadIsNullWithANote() {
    run.add(0, new Health(0, 0, 0, null), young(1));

    assertThat(run.result(2).nodes().get(0).throttledSeconds()).isNull();
    assertThat(run.result(2).notes())
        .anyMatch(note -> note.startsWith("CPU throttling is unknown"));
  }

  @Test
  void aStallThatRunsPastTheEndCountsOnlyUpToTheMeasuredTime() {
    run.add(0, new Health(0, 3, 0, 0), young(1));

    RunResult result = run.result(2);

    assertThat(result.nodes().get(0).stalledSeconds()).isEqualTo(2);
    assertThat(result.reasons()).anyMatch(reason -> reason.contains("stalled for 2.00 s"));
  }

  private static Slice unmarked(String workload, long replies) {
    return slice(
        workload, new Tally().add("judged_by.none", replies).add("unjudged.no_mark", replies));
  }

  private static Slice young(long replies) {
    return slice(
        "cache", new Tally().add("judged_by.age", replies).add("unjudged.young_age", replies));
  }

  private static Slice slice(String workload, Tally tally) {
    return new Slice(0, new SeriesKey(workload, "get", workload + ":80"), tally);
  }
}
