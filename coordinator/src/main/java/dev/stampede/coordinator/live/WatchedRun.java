package dev.stampede.coordinator.live;

import dev.stampede.plan.Plan;
import dev.stampede.results.Figures;
import dev.stampede.results.Interval;
import dev.stampede.results.NodeInterval;
import dev.stampede.results.Outcome;
import dev.stampede.results.RunResult;
import dev.stampede.results.report.RunReport;
import dev.stampede.results.report.TimeSeries;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one run has reported so far. Any thread may call it. */
final class WatchedRun {
  private final String id;
  private final Plan plan;
  private final TimeSeries timeSeries;
  private final Map<SeriesKey, Tally> series = new LinkedHashMap<>();
  private final Map<String, NodeInterval> nodes = new LinkedHashMap<>();
  private @Nullable Interval latest;
  private @Nullable RunResult result;
  private double seconds;

  WatchedRun(String id, Plan plan) {
    this.id = id;
    this.plan = plan;
    this.timeSeries = new TimeSeries(plan);
  }

  String id() {
    return id;
  }

  synchronized void add(Interval interval) {
    timeSeries.add(interval);
    interval.nodes().forEach(part -> nodes.merge(part.node().name(), part, NodeInterval::plus));
    if (result == null) {
      interval.sample().slices().forEach(this::add);
      seconds += interval.seconds();
      if (interval.seconds() > 0) {
        latest = interval;
      }
    }
  }

  /** The final totals also hold what was written off for lost nodes, which no interval does. */
  synchronized void end(Outcome.Judged outcome) {
    result = outcome.result();
    latest = null;
    Map<SeriesKey, Tally> shown = new HashMap<>(series);
    series.clear();
    outcome.run().totals().all().forEach(this::add);
    // Totals take back the arrivals that were absorbed later, but a counter must never fall.
    shown.forEach(
        (key, tally) ->
            series.computeIfPresent(
                key,
                (same, total) ->
                    total.add(
                        Counters.SCHEDULED,
                        Math.max(
                            0,
                            tally.count(Counters.SCHEDULED) - total.count(Counters.SCHEDULED)))));
  }

  /** Nothing before the first interval, or after the end. */
  synchronized Optional<LiveRun> live() {
    if (latest == null) {
      return Optional.empty();
    }
    Tally total =
        Slice.sum(
            series.entrySet().stream().map(each -> new Slice(0, each.getKey(), each.getValue())));
    long end = latest.timeline().end();
    double length = latest.seconds();
    return Optional.of(
        new LiveRun(
            id,
            plan.name(),
            plan.phases().get(latest.phase()).name(),
            end == Timeline.NEVER ? null : end / 1e9,
            Figures.of(latest.total(), length),
            Figures.of(total, seconds),
            latest.nodes().stream()
                .map(
                    part ->
                        new LiveRun.NodeLoad(
                            part.node().name(),
                            part.node().lost(),
                            part.served() / length,
                            Math.min(1, part.health().busySeconds() / length)))
                .toList(),
            timeSeries.charts()));
  }

  /** Nothing before the end. */
  synchronized Optional<RunReport> report() {
    return Optional.ofNullable(result).map(ended -> RunReport.of(plan, ended, timeSeries.charts()));
  }

  synchronized void describe(Metrics metrics) {
    Metrics.OfRun own = metrics.ofRun(id, plan.name());
    own.series(series);
    nodes.values().forEach(own::node);
    if (latest != null) {
      own.going(plan.phases().get(latest.phase()), latest.sample().occupancy());
    }
  }

  private void add(Slice slice) {
    series.computeIfAbsent(slice.series(), key -> new Tally()).add(slice.tally());
  }
}
