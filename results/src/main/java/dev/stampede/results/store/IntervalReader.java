package dev.stampede.results.store;

import dev.stampede.input.InputException;
import dev.stampede.plan.Phase;
import dev.stampede.plan.Plan;
import dev.stampede.results.Interval;
import dev.stampede.results.Json;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Sample;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Times;
import dev.stampede.stats.Timing;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads back what {@link IntervalLog} wrote, one interval at a time. */
final class IntervalReader implements Closeable {
  private final List<String> phases;
  private final LogLines lines;
  private final LogLines histograms;
  private Timeline timeline;
  private @Nullable HistogramLine ahead;
  private @Nullable Instant started;

  IntervalReader(Path directory, Plan plan) throws IOException {
    this.phases = plan.phases().stream().map(Phase::name).toList();
    this.timeline = Timeline.of(plan.phases());
    this.lines = new LogLines(directory.resolve(RunDirectory.INTERVALS));
    try {
      this.histograms = new LogLines(directory.resolve(RunDirectory.LATENCY));
    } catch (IOException e) {
      lines.close();
      throw e;
    }
  }

  static IntervalLine parse(String line) throws IOException {
    IntervalLine parsed = Json.MAPPER.readValue(line, IntervalLine.class);
    if (parsed == null || parsed.interval() < 0) {
      throw new IOException("not an interval");
    }
    return parsed;
  }

  /** The next interval, or null after the last whole one. */
  @Nullable Interval next() throws IOException {
    IntervalLine line = lines.next(IntervalReader::parse);
    if (line == null) {
      return null;
    }
    follow(line);
    Map<String, Times> times = histogramsOf(line.interval());
    List<Slice> slices = new ArrayList<>();
    for (IntervalLine.SeriesLine series : line.series()) {
      Tally tally = series.tally();
      for (Timing timing : Timing.values()) {
        Times found = times.get(HistogramLine.tag(slices.size(), timing));
        if (found != null) {
          tally.add(timing, found);
        }
      }
      SeriesKey key = new SeriesKey(series.workload(), series.operation(), series.target());
      slices.add(new Slice(phase(series.phase()), key, tally));
    }
    return new Interval(
        new Sample(line.interval(), false, slices, line.occupancy(), line.health()),
        line.figures().seconds(),
        phase(line.phase()),
        timeline,
        line.nodes(),
        line.targetCounters());
  }

  /** The wall-clock time of instant 0, once an interval has been read. */
  Optional<Instant> started() {
    return Optional.ofNullable(started);
  }

  @Override
  public void close() throws IOException {
    try (histograms) {
      lines.close();
    }
  }

  private void follow(IntervalLine line) {
    try {
      started = Instant.parse(line.time()).minusSeconds(line.interval());
    } catch (java.time.DateTimeException e) {
      throw new InputException("\"" + line.time() + "\" is not a time.").at(lines.place());
    }
    List<IntervalLine.SpanLine> spans = line.timeline();
    if (spans != null) {
      if (spans.size() != phases.size()) {
        throw otherPlan();
      }
      timeline = new Timeline(spans.stream().map(IntervalLine.SpanLine::span).toList());
      for (int phase = 0; phase < spans.size(); phase++) {
        timeline = spans.get(phase).settled() ? timeline.advance(phase, 1) : timeline;
      }
    }
  }

  private Map<String, Times> histogramsOf(int interval) throws IOException {
    Map<String, Times> found = new HashMap<>();
    HistogramLine line = ahead == null ? histograms.next(HistogramLine::parse) : ahead;
    for (;
        line != null && line.interval() <= interval;
        line = histograms.next(HistogramLine::parse)) {
      if (line.interval() == interval) {
        found.put(line.tag(), line.times());
      }
    }
    ahead = line;
    return found;
  }

  private int phase(String name) {
    int index = phases.indexOf(name);
    if (index < 0) {
      throw otherPlan();
    }
    return index;
  }

  private InputException otherPlan() {
    return new InputException("these are not the phases of " + RunDirectory.PLAN + ".")
        .at(lines.place());
  }
}
