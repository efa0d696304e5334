package dev.stampede.cli.console;

import static java.lang.String.format;
import static java.util.Locale.ROOT;

import dev.stampede.plan.Plan;
import dev.stampede.results.Interval;
import dev.stampede.results.Outcome;
import dev.stampede.results.Participant;
import dev.stampede.results.Stop;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.HitKind;
import dev.stampede.stats.Lookups;
import dev.stampede.stats.Metric;
import dev.stampede.stats.Occupancy;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import dev.stampede.text.NumberText;
import dev.stampede.text.PlanText;
import dev.stampede.units.Durations;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Progress on standard error, as one line that is rewritten on a terminal and as plain lines
 * elsewhere, then the summary.
 */
public final class NativeConsole implements Console {
  private final Plan plan;
  private final PrintWriter out;
  private final PrintWriter err;
  private final StatusLine status;

  private long errors;

  public NativeConsole(Plan plan, PrintWriter out, PrintWriter err) {
    this.plan = plan;
    this.out = out;
    this.err = err;
    this.status = new StatusLine(err);
  }

  @Override
  public void started(List<Participant> nodes) {
    err.println("Running " + plan.name() + " on " + NumberText.count(nodes.size(), "node"));
    plan.workloads().forEach(workload -> err.println("  " + PlanText.of(workload)));
    if (plan.origin() != null) {
      err.println("  origin: " + plan.origin().describe());
    }
    err.flush();
  }

  @Override
  public void interval(Interval interval) {
    Tally total = interval.total();
    errors += total.count(Counters.ERRORS);
    interval.sample().notes().forEach(status::keep);
    if (interval.seconds() == 0) {
      return;
    }
    long end = interval.timeline().end();
    String line =
        format(
            ROOT,
            "%5.0fs%s  %s %,9.0f/s  p50 %-6s  p99 %-6s  errors %,d%s%s",
            Math.ceil(interval.elapsed()),
            status.rewritable() && end != Timeline.NEVER
                ? format(ROOT, "/%.0fs", Math.ceil(end / 1e9))
                : "",
            phase(interval),
            total.count(Counters.SERVED) / interval.seconds(),
            percentile(total, 50),
            percentile(total, 99),
            errors,
            hits(total),
            backlog(interval));
    status.show(line);
  }

  @Override
  public void finished(Outcome.Judged outcome, @Nullable Path saved) {
    status.clear();
    out.println();
    out.print(Summary.of(outcome.result()));
    if (saved != null && outcome.result().stop() != Stop.STORAGE_FAILED) {
      out.println("Saved in " + saved);
    }
  }

  private String phase(Interval interval) {
    int width = plan.phases().stream().mapToInt(phase -> phase.name().length()).max().orElse(1);
    return format(
        ROOT, "%-" + Math.min(width, 12) + "s", plan.phases().get(interval.phase()).name());
  }

  private static String percentile(Tally total, double percentile) {
    OptionalDouble micros = new Metric.Percentile(Timing.RESPONSE, percentile).of(total, 0);
    return micros.isPresent() ? Durations.rounded(micros.getAsDouble()) : "-";
  }

  private static String hits(Tally total) {
    OptionalDouble ratio = Lookups.of(total, HitKind.HIT_RATIO).ratio();
    return ratio.isPresent() ? "  hits " + NumberText.percent(ratio.getAsDouble()) : "";
  }

  private static String backlog(Interval interval) {
    long waiting = interval.sample().occupancy().stream().mapToLong(Occupancy::backlog).sum();
    return waiting == 0 ? "" : format(ROOT, "  backlog %,d", waiting);
  }
}
