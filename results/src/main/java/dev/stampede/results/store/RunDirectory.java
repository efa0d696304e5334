package dev.stampede.results.store;

import dev.stampede.document.YamlWriter;
import dev.stampede.plan.Plan;
import dev.stampede.results.Json;
import dev.stampede.results.RunResult;
import dev.stampede.results.Stop;
import dev.stampede.results.report.Page;
import dev.stampede.results.report.RunReport;
import dev.stampede.results.report.TimeSeries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;

/**
 * Where one run is saved. The logs grow as it goes, and result.json appears whole or not at all.
 */
public final class RunDirectory {
  public static final String PLAN = "plan.yaml";
  public static final String INTERVALS = "intervals.jsonl";
  public static final String LATENCY = "latency.hlog";
  public static final String RESULT = "result.json";

  private final Path path;
  private final Plan plan;
  private final TimeSeries timeSeries;
  private final boolean made;

  private RunDirectory(Path path, Plan plan, boolean made) {
    this.path = path;
    this.plan = plan;
    this.timeSeries = new TimeSeries(plan);
    this.made = made;
  }

  /**
   * Takes a directory for a run and saves the plan there. It refuses one in which a file would be
   * overwritten.
   */
  public static RunDirectory claim(Path path, Plan plan) {
    RunDirectory directory = new RunDirectory(path, plan, !Files.exists(path));
    DurableFiles.takeEmpty(path, List.of(INTERVALS, LATENCY, PLAN));
    try {
      Files.writeString(path.resolve(PLAN), YamlWriter.write(plan), StandardOpenOption.CREATE_NEW);
      return directory;
    } catch (IOException e) {
      throw DurableFiles.unwritable(path, e);
    }
  }

  /**
   * Makes a new directory under a parent, named for the time and the plan, and saves the plan
   * there.
   */
  public static RunDirectory claimUnder(Path parent, Plan plan, LocalDateTime now) {
    try {
      Path path = DurableFiles.newDirectory(parent, plan.name(), now);
      claim(path, plan);
      return new RunDirectory(path, plan, true);
    } catch (IOException e) {
      throw DurableFiles.unwritable(parent, e);
    }
  }

  public Path path() {
    return path;
  }

  public IntervalLog openLog(Plan plan, Instant started) throws IOException {
    return new IntervalLog(
        path.resolve(INTERVALS), path.resolve(LATENCY), plan, started, timeSeries);
  }

  /** Writes the report and then the result, so that a directory with a result is complete. */
  public void save(RunResult result) throws IOException {
    save(path, RunReport.of(plan, result, timeSeries.charts()));
  }

  /** A run that ended before its first interval gets empty logs. */
  static void save(Path path, RunReport report) throws IOException {
    for (String log : List.of(INTERVALS, LATENCY)) {
      Files.write(
          path.resolve(log), new byte[0], StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
    // What little room a full disk has left goes to the result.
    if (report.result().stop() != Stop.STORAGE_FAILED) {
      DurableFiles.replace(path.resolve(Page.FILE), report.html());
    }
    DurableFiles.replace(path.resolve(RESULT), Json.pretty(report.result()));
  }

  /** Undoes the claim, for a run that was refused. */
  public void abandon() throws IOException {
    Files.deleteIfExists(path.resolve(PLAN));
    if (made) {
      Files.deleteIfExists(path);
    }
  }
}
