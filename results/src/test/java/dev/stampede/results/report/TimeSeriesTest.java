package dev.stampede.results.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.plan.Plan;
import dev.stampede.results.Interval;
import dev.stampede.results.store.Recording;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimeSeriesTest {
  @Test
  void eachSecondOfAShortRunIsAPoint() {
    Charts charts = chartsOf(Recording.plan("short", 4), 4);

    assertThat(charts.overTime().get("time")).containsExactly(0.5, 1.5, 2.5, 3.5);
    assertThat(charts.overTime().get("offered")).containsOnly(200.0);
    assertThat(charts.overTime().get("achieved")).containsOnly(196.0);
    assertThat(charts.overTime().get("errors.http_5xx")).containsOnly(2.0);
    assertThat(charts.overTime().get("p50")).containsExactly(1_000.0, 1_001.0, 1_002.0, 1_003.0);
    assertThat(charts.overTime()).doesNotContainKeys("offered_hit_ratio", "backlog");
    assertThat(charts.phases())
        .containsExactly(
            new Charts.PhaseSpan("warm", false, 0, 2), new Charts.PhaseSpan("main", true, 2, 4));
  }

  @Test
  void percentileCurveLeavesOutTheWarmUp() {
    assertThat(chartsOf(Recording.plan("short", 4), 4).byPercentile().get("response"))
        .startsWith(1_002L)
        .endsWith(1_003L);
  }

  @Test
  void requestsThatDrainJoinTheLastPoint() {
    Charts charts = chartsOf(Recording.plan("drained", 3), 5);

    assertThat(charts.seconds()).isEqualTo(3);
    assertThat(charts.overTime().get("max")).containsExactly(1_000.0, 1_001.0, 1_004.0);
  }

  @Test
  void dayLongRunKeepsItsExtremesInASmallReport() {
    int day = 86_400;
    Plan plan = Recording.plan("day", day);
    TimeSeries timeSeries = new TimeSeries(plan);
    Interval usual = Recording.interval(plan, 2);
    Interval slow = Recording.interval(plan, 1_000);
    for (int second = 0; second < day; second++) {
      timeSeries.add(second == 300 ? slow : usual);
    }

    Charts charts = timeSeries.charts();

    assertThat(charts.step()).isEqualTo(128);
    assertThat(charts.overTime().get("achieved")).hasSize(day / 128).containsOnly(196.0);
    assertThat(charts.overTime().get("p99"))
        .as("one second in 128 is under 1%")
        .containsOnly(1_002.0);
    assertThat(charts.overTime().get("p99.9")).startsWith(1_002.0, 1_002.0, 2_000.0, 1_002.0);
    assertThat(Page.RUN.html("day", charts)).hasSizeLessThan(500_000);
  }

  private static Charts chartsOf(Plan plan, int intervals) {
    TimeSeries timeSeries = new TimeSeries(plan);
    IntStream.range(0, intervals)
        .forEach(second -> timeSeries.add(Recording.interval(plan, second)));
    return timeSeries.charts();
  }
}
