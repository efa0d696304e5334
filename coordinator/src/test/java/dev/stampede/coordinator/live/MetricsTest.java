package dev.stampede.coordinator.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.coordinator.Viewer;
import dev.stampede.http.hits.HitEvidence;
import dev.stampede.http.hits.UnjudgedReason;
import dev.stampede.plan.Plan;
import dev.stampede.results.FinishedRun;
import dev.stampede.results.Outcome;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.results.Totals;
import dev.stampede.results.store.Recording;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Tally;
import dev.stampede.stats.TimeRecorder;
import dev.stampede.stats.Timing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MetricsTest {
  private static final String RUN = "run=\"a \\\"b\\\" \\\\\",run_id=\"r1\"";
  private static final String SERIES = RUN + ",target=\"127.0.0.1:1\",workload=\"web\"";

  private final Plan plan = Recording.plan("a \"b\" \\", 60);
  private final RunTracker watch = new RunTracker();

  @Test
  void countsAndBucketsAddUpOverAllPhases() throws IOException {
    run("r1", 3);

    assertThat(scrape())
        .contains(
            "stampede_requests_scheduled_total{" + RUN + ",workload=\"web\"} 600.0",
            "stampede_requests_total{operation=\"get\",outcome=\"completed\"," + SERIES + "} 588.0",
            "stampede_errors_total{kind=\"http_5xx\",operation=\"get\"," + SERIES + "} 6.0",
            "stampede_lookups_total{operation=\"get\",result=\"hit\"," + SERIES + "} 360.0",
            "stampede_response_seconds_bucket{operation=\"get\"," + SERIES + ",le=\"7.5E-4\"} 0",
            "stampede_response_seconds_bucket{operation=\"get\"," + SERIES + ",le=\"0.001\"} 196",
            "stampede_response_seconds_bucket{operation=\"get\"," + SERIES + ",le=\"0.0025\"} 588",
            "stampede_response_seconds_sum{operation=\"get\"," + SERIES + "} 0.588588",
            "stampede_node_busy_seconds_total{node=\"b\"," + RUN + "} 0.75",
            "stampede_run_phase{measured=\"true\",phase=\"main\"," + RUN + "} 1.0");
  }

  @Test
  void endedRunKeepsItsCountsAndLosesItsGauges() throws IOException {
    Totals totals = run("r1", 3);
    totals.writeOffRestored();

    watch.ended(
        "r1",
        Outcome.Judged.of(
            new FinishedRun(
                plan,
                Recording.STARTED,
                Timeline.of(plan.phases()),
                Recording.NODES,
                totals,
                new StopReason(Stop.NODE_LOST, "Lost."))));

    assertThat(scrape())
        .contains(
            "stampede_runs_total{verdict=\"aborted\"} 1.0",
            "stampede_requests_total{operation=\"get\",outcome=\"completed\"," + SERIES + "} 588.0",
            "stampede_requests_total{operation=\"\",outcome=\"unfinished\","
                + RUN
                + ",target=\"\",workload=\"web\"} 6.0")
        .noneMatch(line -> line.contains("run_phase") || line.contains("in_flight"));
  }

  @Test
  void hitsAndMissesOfOneOperationAreOneSeriesAndAreAlsoTimedApart() throws IOException {
    Metrics metrics = new Metrics();
    metrics
        .ofRun("r1", plan.name())
        .series(
            Map.of(
                new SeriesKey("web", "get/hit", "127.0.0.1:1"), timed(Timing.RESPONSE, 3),
                new SeriesKey("web", "get/miss", "127.0.0.1:1"), timed(Timing.RESPONSE, 2),
                new SeriesKey("web", "get", "127.0.0.1:1"), timed(Timing.MULTI_GET, 1)));

    assertThat(metrics.text())
        .contains(
            "stampede_requests_total{operation=\"get\",outcome=\"completed\"," + SERIES + "} 6.0",
            "stampede_response_seconds_count{operation=\"get\"," + SERIES + "} 5",
            "stampede_lookup_seconds_count{operation=\"get\",result=\"hit\"," + SERIES + "} 3",
            "stampede_multi_get_seconds_count{operation=\"get\"," + SERIES + "} 1")
        .doesNotContain("get/", "operation=\"hit\"");
  }

  @Test
  void aWorkloadWhoseHitRatioIsUnknownHasNoLookupsToDivide() throws IOException {
    Tally hits = new Tally().add(Counters.HITS, 50).add(HitEvidence.AGE.counter(), 100);
    Tally doubtful = new Tally().add(UnjudgedReason.YOUNG_AGE.counter(), 50);
    Metrics metrics = new Metrics();
    metrics
        .ofRun("r1", plan.name())
        .series(
            Map.of(
                new SeriesKey("unknown", "get/hit", "a"), hits,
                new SeriesKey("unknown", "get", "b"), doubtful,
                new SeriesKey("known", "get/hit", "a"), hits));

    assertThat(metrics.text().lines().filter(line -> line.startsWith("stampede_lookups_total")))
        .hasSize(2)
        .allMatch(line -> line.contains("workload=\"known\""));
  }

  @Test
  void onlyTheLastFourRunsStay() throws IOException {
    IntStream.rangeClosed(1, 6).forEach(n -> run("r" + n, 1));

    assertThat(String.join("\n", scrape())).contains("\"r3\"", "\"r6\"").doesNotContain("\"r2\"");
  }

  @Test
  void dashboardAsksOnlyForMetricsThatExist() throws IOException {
    List<String> asked =
        Pattern.compile("(stampede_\\w+?)(_total|_bucket)?\\b")
            .matcher(Files.readString(Path.of("../deploy/grafana-dashboard.json")))
            .results()
            .map(found -> found.group())
            .toList();

    assertThat(asked)
        .isNotEmpty()
        .isSubsetOf(
            Stream.of(MetricFamily.values())
                .map(
                    family ->
                        family.metricName()
                            + switch (family.type) {
                              case COUNTER -> "_total";
                              case HISTOGRAM -> "_bucket";
                              case GAUGE -> "";
                            })
                .toList());
  }

  private static Tally timed(Timing timing, int requests) {
    TimeRecorder times = new TimeRecorder();
    times.record(1_000, requests);
    return new Tally().add(Counters.COMPLETED, requests).add(timing, times.times());
  }

  private Totals run(String id, int seconds) {
    Totals totals = new Totals(plan, Recording.NODES.size());
    Viewer viewer = watch.submitted(id, plan);
    viewer.started(Recording.NODES);
    for (int second = 0; second < seconds; second++) {
      viewer.interval(Recording.interval(plan, second));
      totals.restore(Recording.interval(plan, second));
    }
    return totals;
  }

  private List<String> scrape() throws IOException {
    Metrics metrics = new Metrics();
    watch.describe(metrics);
    return metrics.text().lines().toList();
  }
}
