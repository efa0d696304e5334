package dev.stampede.cli.polygraph;

import static java.util.Locale.ROOT;

import dev.stampede.cli.console.CacheText;
import dev.stampede.cli.console.Console;
import dev.stampede.cli.console.Summary;
import dev.stampede.document.Scalars;
import dev.stampede.http.hits.CacheCounters;
import dev.stampede.plan.ErrorKinds;
import dev.stampede.plan.Plan;
import dev.stampede.polygraph.monitor.MonitorStatus;
import dev.stampede.polygraph.monitor.StatsCycle;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.results.Figures;
import dev.stampede.results.Interval;
import dev.stampede.results.Latency;
import dev.stampede.results.Outcome;
import dev.stampede.results.Participant;
import dev.stampede.results.RunResult;
import dev.stampede.results.Stop;
import dev.stampede.results.VerdictText;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Occupancy;
import dev.stampede.stats.Tally;
import dev.stampede.text.PlanText;
import dev.stampede.units.Durations;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run in Polygraph's words: i- lines, p- lines, errors and the totals. */
final class PolygraphConsole implements Console {
  private static final int LONGEST_SILENCE_SECONDS = 20;

  private final Plan plan;
  private final MonitorStatus.Side side;
  private final PolygraphOutput output;
  private final Consumer<MonitorStatus> monitor;
  private final int cycleSeconds;
  private final List<Tally> phases;
  private final Tally all = new Tally();
  private Tally cycle = new Tally();
  private double cycleLength;
  private double elapsed;
  private double notified;
  private int phasesShown;

  PolygraphConsole(
      Plan plan,
      MonitorStatus.Side side,
      PolygraphOutput output,
      Consumer<MonitorStatus> monitor,
      int cycleSeconds) {
    this.plan = plan;
    this.side = side;
    this.output = output;
    this.monitor = monitor;
    this.cycleSeconds = cycleSeconds;
    this.phases = Stream.generate(Tally::new).limit(plan.phases().size()).toList();
  }

  @Override
  public void started(List<Participant> nodes) {
    output.startLogging();
    output.say(1, 0, "starting " + plan.name());
    if (side == MonitorStatus.Side.CLIENT) {
      plan.workloads().forEach(workload -> output.say(1, 0, PlanText.of(workload)));
    }
    output.flush();
    tell(plan.phases().get(0).name(), cycle, 0, 0);
  }

  @Override
  public void interval(Interval interval) {
    elapsed = interval.elapsed();
    interval.sample().notes().forEach(output::dump);
    interval.sample().slices().forEach(slice -> phases.get(slice.phase()).add(slice.tally()));
    Tally total = interval.total();
    all.addCounts(total);
    cycle.add(total);
    cycleLength += interval.seconds();
    showErrors(total);
    showPhases(interval.timeline(), false);

    String phase = plan.phases().get(interval.phase()).name();
    long sockets = interval.sample().occupancy().stream().mapToLong(Occupancy::connections).sum();
    if (cycleLength >= cycleSeconds || elapsed - notified >= LONGEST_SILENCE_SECONDS) {
      tell(phase, cycle, cycleLength, sockets);
    }
    if (cycleLength >= cycleSeconds) {
      StatsCycle figures = StatsCycle.of(all.count(Counters.COMPLETED), cycle, cycleLength);
      output.say(1, elapsed, String.format(ROOT, "i-%s %s %4d", phase, columns(figures), sockets));
      cycle = new Tally();
      cycleLength = 0;
    }
    output.flush();
  }

  @Override
  public void finished(Outcome.Judged outcome, @Nullable Path saved) {
    RunResult result = outcome.result();
    Timeline timeline = outcome.run().timeline();
    output.startLogging();
    showPhases(timeline, true);
    if (side == MonitorStatus.Side.CLIENT) {
      showCache(result);
      Summary.of(result).lines().forEach(line -> say(2, line));
    }
    say(
        0,
        "got "
            + all.count(Counters.COMPLETED)
            + " xactions and "
            + all.count(Counters.ERRORS)
            + " errors");
    if (side == MonitorStatus.Side.CLIENT) {
      say(0, "shutdown reason: " + reason(result.stop()) + "; verdict: " + VerdictText.of(result));
      result.reasons().forEach(reason -> say(0, reason));
    }
    if (saved != null) {
      say(1, "logged in " + saved);
    }
    output.flush();
    Tally whole = new Tally();
    phases.forEach(whole::add);
    tell("ended", whole, elapsed, 0);
  }

  /** Why a run stopped, as Polygraph would put it. */
  static String reason(Stop stop) {
    return stop == Stop.GOAL
        ? "goal reached"
        : stop == Stop.IDLE_TIMEOUT ? "inactivity timeout" : Scalars.format(stop).replace('_', ' ');
  }

  /** Each kind of error is shown when its count passes a power of two. */
  private void showErrors(Tally latest) {
    for (ErrorKind kind : ErrorKinds.all()) {
      long count = all.count(kind.counter());
      if (Long.highestOneBit(count) > count - latest.count(kind.counter())) {
        String example = latest.examples().getOrDefault(kind.counter(), "");
        say(
            0,
            String.format(
                ROOT,
                "error: %d/%d (%s) %s",
                count,
                all.count(Counters.ERRORS),
                kind.label(),
                example));
      }
    }
  }

  /** A phase's line waits for its last reply, so that it agrees with the result. */
  private void showPhases(Timeline timeline, boolean over) {
    for (; phasesShown < phases.size(); phasesShown++) {
      Tally phase = phases.get(phasesShown);
      double seconds = timeline.spans().get(phasesShown).seconds();
      boolean open =
          timeline.end(phasesShown) / 1e9 >= elapsed
              || phase.accounted() < phase.count(Counters.SCHEDULED);
      if (open && !over) {
        return;
      } else if (seconds > 0) {
        long soFar =
            phases.stream()
                .limit(phasesShown + 1L)
                .mapToLong(each -> each.count(Counters.COMPLETED))
                .sum();
        say(
            1,
            "p-"
                + plan.phases().get(phasesShown).name()
                + " "
                + columns(StatsCycle.of(soFar, phase, seconds)));
      }
    }
  }

  /** The columns of an i- or p- line. */
  private static String columns(StatsCycle cycle) {
    return String.format(
        ROOT,
        "%6d %6.2f %6d %6.2f %3d",
        cycle.transactions(),
        cycle.rate(),
        cycle.responseMillis(),
        cycle.hitPercent(),
        cycle.errors());
  }

  private void showCache(RunResult result) {
    Figures total = result.total();
    boolean foreign =
        total.counter(CacheCounters.JUDGED_BY + "transaction_id")
            < total.counter(Counters.HITS) + total.counter(Counters.MISSES);
    labelled(0, "hit ratio: ", CacheText.hitRatios(total));
    labelled(foreign ? 0 : 1, "hits were told from misses by ", CacheText.evidence(total));
    for (RunResult.Part part : result.operations()) {
      Latency times = part.figures().responseUs();
      if (times.count() > 0
          && part.name()
              .matches(".*\\.(" + PolygraphTraffic.HIT + "|" + PolygraphTraffic.MISS + ")")) {
        say(
            1,
            String.format(
                ROOT,
                "%s response time: mean %s, p50 %s, p99 %s",
                part.name(),
                Durations.rounded(times.mean()),
                Durations.rounded((double) times.p50()),
                Durations.rounded((double) times.p99())));
      }
    }
    labelled(0, "found: ", CacheText.findings(total));
  }

  private void labelled(int level, String label, String text) {
    if (!text.isEmpty()) {
      say(level, label + text);
    }
  }

  private void say(int level, String text) {
    output.say(level, elapsed, text);
  }

  private void tell(String state, Tally tally, double seconds, long sockets) {
    StatsCycle withAllErrors =
        StatsCycle.of(all.count(Counters.COMPLETED), tally, seconds)
            .withErrors(all.count(Counters.ERRORS));
    notified = elapsed;
    monitor.accept(
        new MonitorStatus(plan.name(), side, state, (long) elapsed, withAllErrors, sockets));
  }
}
