package dev.stampede.results.report;

import dev.stampede.document.Scalars;
import dev.stampede.plan.Phase;
import dev.stampede.plan.Plan;
import dev.stampede.results.Interval;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Metric;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A run's figures over time, in bounded memory. Whenever it has {@link #MOST_POINTS} points it adds
 * neighbours together, histograms included, so a point's percentiles are those of its whole
 * stretch. Any thread may call it.
 */
public final class TimeSeries {
  static final int MOST_POINTS = 1_024;

  /** A shorter last interval joins the one before, since a rate over so little time is noise. */
  private static final double SHORTEST_SECONDS = 0.5;

  private static final int CURVE_POINTS_A_NINE = 20;

  private final Plan plan;
  private final Tally measured = new Tally();
  private List<Bucket.Packed> past = new ArrayList<>();
  private final Bucket latest = new Bucket();
  private Timeline timeline;
  private int step = 1;

  public TimeSeries(Plan plan) {
    this.plan = plan;
    this.timeline = Timeline.of(plan.phases());
  }

  public synchronized void add(Interval interval) {
    if (latest.seconds() >= step && interval.seconds() >= SHORTEST_SECONDS) {
      past.add(latest.pack());
      latest.restart(latest.end());
      if (past.size() == MOST_POINTS) {
        halve();
      }
    }
    latest.add(interval);
    timeline = interval.timeline();
    interval.sample().slices().stream()
        .filter(slice -> plan.phases().get(slice.phase()).measured())
        .forEach(slice -> measured.add(slice.tally()));
  }

  public synchronized Charts charts() {
    return new Charts(latest.end(), step, phases(), overTime(), byPercentile());
  }

  private void halve() {
    List<Bucket.Packed> pairs = new ArrayList<>();
    Bucket pair = new Bucket();
    for (int i = 0; i < past.size(); i += 2) {
      pairs.add(pair.restart(past.get(i).start()).add(past.get(i)).add(past.get(i + 1)).pack());
    }
    past = pairs;
    step *= 2;
  }

  private List<Charts.PhaseSpan> phases() {
    List<Charts.PhaseSpan> begun = new ArrayList<>();
    for (int i = 0; i < plan.phases().size(); i++) {
      Phase phase = plan.phases().get(i);
      double start = timeline.start(i) / 1e9;
      double end = Math.min(timeline.end(i) / 1e9, latest.end());
      if (start < end) {
        begun.add(new Charts.PhaseSpan(phase.name(), phase.measured(), start, end));
      }
    }
    return begun;
  }

  private Map<String, List<@Nullable Number>> overTime() {
    List<Map<String, Number>> points = new ArrayList<>();
    past.forEach(bucket -> points.add(bucket.point()));
    if (latest.seconds() > 0) {
      points.add(latest.point());
    }
    Map<String, List<@Nullable Number>> columns = new TreeMap<>();
    for (String line :
        points.stream().flatMap(point -> point.keySet().stream()).distinct().toList()) {
      boolean mostlyZero = Bucket.mostlyZero(line);
      List<@Nullable Number> column = new ArrayList<>();
      points.forEach(
          point -> column.add(mostlyZero ? point.getOrDefault(line, 0) : point.get(line)));
      if (!mostlyZero || column.stream().anyMatch(value -> value.doubleValue() > 0)) {
        columns.put(line, column);
      }
    }
    return columns;
  }

  /** The curve goes on to the percentile that only the slowest request lies beyond. */
  private Map<String, List<Number>> byPercentile() {
    long count = measured.times(Timing.RESPONSE).getTotalCount();
    Map<String, List<Number>> columns = new TreeMap<>();
    int last = count == 0 ? -1 : (int) Math.ceil(CURVE_POINTS_A_NINE * Math.log10(count + 1.0));
    for (int i = 0; i <= last; i++) {
      double nines = i / (double) CURVE_POINTS_A_NINE;
      columns.computeIfAbsent("nines", line -> new ArrayList<>()).add(nines);
      for (Timing timing :
          List.of(Timing.RESPONSE, Timing.SERVICE, Timing.FIRST_BYTE, Timing.MULTI_GET)) {
        new Metric.Percentile(timing, 100 - 100 / Math.pow(10, nines))
            .of(measured, 0)
            .ifPresent(
                micros ->
                    columns
                        .computeIfAbsent(Scalars.format(timing), line -> new ArrayList<>())
                        .add((long) micros));
      }
    }
    return columns;
  }
}
