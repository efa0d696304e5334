package dev.stampede.results.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import dev.stampede.results.Interval;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Health;
import dev.stampede.stats.Sample;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.TimeRecorder;
import dev.stampede.stats.Timing;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ServerLinesTest {
  private final Plan plan =
      new PlanBuilder(
              Yaml.parse(
                  """
          workloads: [{name: web, http: {url: "http://127.0.0.1:1/"}}]
          phases: [{duration: 1h}]
          """,
                  "plan"),
              BindContext.NONE)
          .bind(Plan.class);

  private static Slice hits(String target, long count, long micros) {
    TimeRecorder times = new TimeRecorder();
    times.record(micros, count);
    Tally tally =
        new Tally()
            .add(Counters.COMPLETED, count)
            .add(Counters.SERVED, count)
            .add(Counters.HITS, count);
    return new Slice(
        0, new SeriesKey("web", "get", target), tally.add(Timing.RESPONSE, times.times()));
  }

  @Test
  void aServerThatFailsShowsInItsOwnLinesAndBesideTheHitRatioAfterPointsAreJoined() {
    TimeSeries series = new TimeSeries(plan);
    for (int second = 0; second < 1_100; second++) {
      Slice other =
          second < 500
              ? hits("b:1", 10, 200)
              : new Slice(
                  0, new SeriesKey("web", "get", "b:1"), new Tally().add(Counters.ERRORS, 10));
      Sample sample =
          new Sample(second, false, List.of(hits("a:1", 30, 100), other), List.of(), Health.FINE);
      series.add(Interval.of(sample, Timeline.of(plan.phases()), List.of()));
    }

    Map<String, List<Number>> lines = series.charts().overTime();

    assertThat(lines.get("hit_ratio")).containsOnly(1.0);
    assertThat(lines.get("failed_share").subList(249, 251)).containsExactly(0.0, 0.25);
    assertThat(lines.get("server_achieved:a:1")).containsOnly(30.0);
    assertThat(lines.get("server_achieved:b:1").subList(249, 251)).containsExactly(10.0, 0.0);
    assertThat(lines.get("server_errors:b:1").subList(249, 251)).containsExactly(0.0, 10.0);
    assertThat(lines.get("server_p99:b:1").subList(249, 251)).containsExactly(200.0, null);
    assertThat(lines).doesNotContainKey("server_errors:a:1");
  }
}
