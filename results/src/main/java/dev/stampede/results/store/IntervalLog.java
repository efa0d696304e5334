package dev.stampede.results.store;

import dev.stampede.plan.Plan;
import dev.stampede.results.Interval;
import dev.stampede.results.Json;
import dev.stampede.results.report.TimeSeries;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Appends each interval to intervals.jsonl and latency.hlog, whole lines at a time, so that a
 * crashed run is readable to its last one. In the histogram log, the untagged lines are the
 * response times of all traffic; a tag such as {@code 2.service} marks one timing of the series at
 * that position in the interval's JSON line.
 */
public final class IntervalLog implements Closeable {
  private final Plan plan;
  private final Instant started;
  private final TimeSeries timeSeries;
  private final OutputStream lines;
  private final OutputStream histograms;
  private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
  private final HistogramLineWriter writer = new HistogramLineWriter(pending);
  private final ByteArrayOutputStream json = new ByteArrayOutputStream();
  private @Nullable Timeline logged;
  private long room;

  IntervalLog(Path intervals, Path latency, Plan plan, Instant started, TimeSeries timeSeries)
      throws IOException {
    this.timeSeries = timeSeries;
    this.plan = plan;
    this.started = started;
    this.room = plan.logLimit() == null ? Long.MAX_VALUE : plan.logLimit().bytes();
    this.lines = Files.newOutputStream(intervals, StandardOpenOption.CREATE_NEW);
    try {
      this.histograms = Files.newOutputStream(latency, StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      lines.close();
      throw e;
    }
    writer.header(started);
  }

  public void append(Interval interval) throws IOException {
    timeSeries.add(interval);
    Tally total = interval.total();
    writer.write(interval, "", total.times(Timing.RESPONSE));
    List<Slice> slices = interval.sample().slices();
    for (int i = 0; i < slices.size(); i++) {
      for (Timing timing : Timing.values()) {
        if (slices.get(i).tally().has(timing)) {
          writer.write(interval, HistogramLine.tag(i, timing), slices.get(i).tally().times(timing));
        }
      }
    }
    IntervalLine line =
        IntervalLine.of(interval, total, plan, started, !interval.timeline().equals(logged));
    logged = interval.timeline();
    json.reset();
    Json.MAPPER.writeValue(json, line);
    json.write('\n');
    room -= pending.size() + json.size();
    if (room >= 0) {
      pending.writeTo(histograms);
      json.writeTo(lines);
    }
    pending.reset();
  }

  @Override
  public void close() throws IOException {
    try (writer;
        lines;
        histograms) {
      pending.writeTo(histograms);
    }
  }
}
