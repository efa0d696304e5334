package dev.stampede.cli.memaslap;

import dev.stampede.cli.console.Console;
import dev.stampede.cli.console.Terminals;
import dev.stampede.plan.Phase;
import dev.stampede.results.FinishedRun;
import dev.stampede.results.Interval;
import dev.stampede.results.Outcome;
import dev.stampede.stats.Slice;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows a run on standard output as memaslap does. All else goes to the {@link Diagnostics}. */
final class MemaslapConsole implements Console {
  private static final String CLEAR_SCREEN = "\033[1;1H\033[2J";

  private final MemaslapReport report;
  private final long tablePeriod;
  private final Diagnostics diagnostics;
  private final PrintWriter out;
  private final List<Phase> phases;
  private List<Slice> period = List.of();
  private List<Slice> global = List.of();
  private double lastTableSeconds;
  private long periodsShown;

  private MemaslapConsole(
      MemaslapReport report, long tablePeriod, Diagnostics diagnostics, PrintWriter out) {
    this.report = report;
    this.tablePeriod = tablePeriod;
    this.diagnostics = diagnostics;
    this.out = out;
    phases = report.plan().phases();
  }

  /** Prints the header, before any connection is made. A period of zero asks for no tables. */
  static Console open(
      MemaslapReport report, long tablePeriod, Diagnostics diagnostics, PrintWriter out) {
    diagnostics.foresee(report.traffic());
    out.print(report.header());
    out.flush();
    return new MemaslapConsole(report, tablePeriod, diagnostics, out);
  }

  @Override
  public void interval(Interval interval) {
    diagnostics.interval(interval);
    if (tablePeriod == 0 || !report.isTimed()) {
      return;
    }
    period =
        add(
            period,
            interval.sample().slices().stream()
                .filter(slice -> phases.get(slice.phase()).measured()));
    // After a preload, the intervals no longer end on the whole seconds of the measured time.
    double seconds =
        interval.elapsed() - interval.timeline().start(phases.get(0).measured() ? 0 : 1) / 1e9;
    long periods = (long) (seconds + (interval.seconds() < 1 ? 1e-3 : 0.5)) / tablePeriod;
    if (periods > periodsShown) {
      global = add(global, period.stream());
      out.print(Terminals.showsOutput() ? CLEAR_SCREEN + "\n" : "\n");
      out.print(LatencyTables.periodic(period, seconds - lastTableSeconds, global, seconds));
      out.flush();
      period = List.of();
      lastTableSeconds = seconds;
      periodsShown = periods;
    }
  }

  @Override
  public void finished(Outcome.Judged outcome, @Nullable Path saved) {
    // First, so that the run time is the last line even when both streams go to one file.
    diagnostics.finished(outcome.result(), saved);
    FinishedRun run = outcome.run();
    if (run.timeline().end() == 0) {
      return;
    }
    List<Slice> measured = run.totals().measured().toList();
    out.print(tablePeriod > 0 ? LatencyTables.overall(measured) : "");
    out.print(report.counters(run.totals().all().toList()));
    out.print(MemaslapReport.runTime(measured, run.measuredSeconds()));
  }

  private static List<Slice> add(List<Slice> sum, Stream<Slice> more) {
    return Slice.combine(Stream.concat(sum.stream(), more));
  }
}
