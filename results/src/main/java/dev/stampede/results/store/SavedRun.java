package dev.stampede.results.store;

import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Secret;
import dev.stampede.document.Yaml;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import dev.stampede.plan.Plan;
import dev.stampede.results.FinishedRun;
import dev.stampede.results.Interval;
import dev.stampede.results.Json;
import dev.stampede.results.NodeInterval;
import dev.stampede.results.RunResult;
import dev.stampede.results.StopReason;
import dev.stampede.results.Totals;
import dev.stampede.results.report.RunReport;
import dev.stampede.results.report.TimeSeries;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A run directory, read back. The run may be finished, crashed or still going. */
public final class SavedRun {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");
  private static final int LARGEST_RESULT = 256 << 20;

  private final Path path;
  private final Plan plan;

  private SavedRun(Path path, Plan plan) {
    this.path = path;
    this.plan = plan;
  }

  /** Reads the plan. Like every method here, it throws {@link InputException} for a bad file. */
  public static SavedRun open(Path directory) {
    Path file = directory.resolve(RunDirectory.PLAN);
    if (!Files.exists(file)) {
      throw new InputException(
              Files.exists(directory)
                  ? "this is not a run directory: it holds no " + RunDirectory.PLAN + "."
                  : "there is no such directory.")
          .at(directory.toString());
    }
    String text = TextFile.read(file, Yaml.LARGEST);
    Map<String, String> placeholders = new HashMap<>();
    VARIABLE
        .matcher(text)
        .results()
        .forEach(found -> placeholders.put(found.group(1), Secret.PLACEHOLDER));
    return new SavedRun(
        directory,
        Binder.bind(
            Plan.class,
            Yaml.parse(text, file.toString()),
            new BindContext(null, placeholders, true)));
  }

  public Path path() {
    return path;
  }

  /** The plan, to show and not to run: its secrets hold placeholders. */
  public Plan plan() {
    return plan;
  }

  /** The content of result.json, which a run has only once it has ended. */
  public Optional<RunResult> result() {
    return resultIn(path);
  }

  /** The same for a directory whose plan is not needed. */
  public static Optional<RunResult> resultIn(Path directory) {
    Path file = directory.resolve(RunDirectory.RESULT);
    return Files.exists(file)
        ? Optional.of(Json.read(file, LARGEST_RESULT, RunResult.class, "a run's result"))
        : Optional.empty();
  }

  /** Hands over each whole line of intervals.jsonl, without reading the histograms. */
  public void forEachLine(Consumer<IntervalLine> action) {
    try (LogLines lines = new LogLines(path.resolve(RunDirectory.INTERVALS))) {
      for (IntervalLine line = lines.next(IntervalReader::parse);
          line != null;
          line = lines.next(IntervalReader::parse)) {
        action.accept(line);
      }
    } catch (IOException e) {
      throw TextFile.unreadable(path.toString(), e);
    }
  }

  /**
   * Adds up the logs to their last whole interval, and shows each interval to a viewer on the way.
   * Requests that were in flight there count as unfinished.
   *
   * @param ending why the run has no result of its own
   */
  public FinishedRun replay(StopReason ending, Consumer<Interval> viewer) {
    try (IntervalReader reader = new IntervalReader(path, plan)) {
      Interval interval = reader.next();
      Totals totals = new Totals(plan, interval == null ? 0 : interval.nodes().size());
      Timeline timeline = Timeline.of(plan.phases()).stop(0);
      List<NodeInterval> nodes = interval == null ? List.of() : interval.nodes();
      for (; interval != null; interval = reader.next()) {
        if (interval.nodes().size() != nodes.size()) {
          throw new InputException("the lines are not all from one run.")
              .at(path.resolve(RunDirectory.INTERVALS).toString());
        }
        totals.restore(interval);
        viewer.accept(interval);
        timeline = interval.timeline().stop((interval.sample().index() + 1L) * Sample.NANOS);
        nodes = interval.nodes();
      }
      totals.writeOffRestored();
      Instant started =
          reader
              .started()
              .orElse(Files.getLastModifiedTime(path.resolve(RunDirectory.PLAN)).toInstant());
      return new FinishedRun(
          plan, started, timeline, nodes.stream().map(NodeInterval::node).toList(), totals, ending);
    } catch (IOException e) {
      throw TextFile.unreadable(path.toString(), e);
    }
  }

  /**
   * The run's report. Its figures are those of result.json, or failing that, of the logs.
   *
   * @param ending why the run has no result, should it have none
   */
  public RunReport report(StopReason ending) {
    Optional<RunResult> saved = result();
    TimeSeries timeSeries = new TimeSeries(plan);
    FinishedRun logged = replay(ending, timeSeries::add);
    return RunReport.of(plan, saved.orElseGet(() -> RunResult.of(logged)), timeSeries.charts());
  }

  /** Gives a run that crashed the result that its logs bear out, and saves that. */
  public RunResult conclude(StopReason ending) throws IOException {
    RunReport report = report(ending);
    RunDirectory.save(path, report);
    return report.result();
  }
}
