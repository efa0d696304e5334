package dev.stampede.results;

import static java.lang.String.format;
import static java.util.Locale.ROOT;

import dev.stampede.plan.Phase;
import dev.stampede.plan.Workload;
import dev.stampede.stats.Counters;
import dev.stampede.stats.LatencyDrift;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.units.Durations;
import dev.stampede.units.Rate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What a reader of a result should know, that does not change its verdict. */
final class RunNotes {
  private static final double BUSY = 0.9;

  private final FinishedRun run;
  private final List<String> notes = new ArrayList<>();

  private RunNotes(FinishedRun run) {
    this.run = run;
  }

  static List<String> of(FinishedRun run, boolean generatorKeptUp) {
    RunNotes taken = new RunNotes(run);
    taken.onTraffic();
    taken.onDrift();
    taken.onEvents();
    taken.onGenerator(generatorKeptUp);
    return taken.notes;
  }

  private void onDrift() {
    for (int index = 0; index < run.plan().phases().size(); index++) {
      Phase phase = run.plan().phases().get(index);
      LatencyDrift drift = run.drift(index);
      if (drift != null) {
        notes.add(
            format(
                ROOT,
                "Response time drifted%s: p%.0f went from %s in the first third to %s in the last. Its percentiles describe no steady state.",
                run.plan().phases().size() == 1 ? "" : " in phase " + phase.name(),
                drift.percentile(),
                Durations.rounded((double) drift.fromUs()),
                Durations.rounded((double) drift.toUs())));
      }
    }
  }

  private void onTraffic() {
    for (Workload workload : run.plan().workloads()) {
      String scope = run.plan().workloads().size() == 1 ? "" : workload.name() + ": ";
      workload
          .traffic()
          .notes(run.measured(series -> series.workload().equals(workload.name())))
          .forEach(note -> notes.add(scope + note));
    }
  }

  private void onEvents() {
    for (RunEvents.RateChange change : run.course().rateChanges()) {
      notes.add(
          format(
              ROOT,
              "At %.1f s the rate of workload \"%s\" was changed to %s.",
              change.atSeconds(),
              change.workload(),
              new Rate(change.rate())));
    }
    if (run.course().rateChanges().size() == RunEvents.MOST) {
      notes.add(
          format(
              ROOT,
              "Only the first %,d changes of rate and the last are listed.",
              RunEvents.MOST - 1));
    }
    if (run.course().silences().size() == RunEvents.MOST) {
      notes.add(format(ROOT, "Only the last %,d silences of servers are listed.", RunEvents.MOST));
    }
  }

  private void onGenerator(boolean generatorKeptUp) {
    Tally total = Slice.sumCounts(run.totals().measured().toList());
    long unsent = total.count(Counters.UNSENT);
    if (generatorKeptUp && unsent > RunJudge.TOLERATED * total.offered()) {
      notes.add(
          format(
              ROOT,
              "%.1f%% of requests were never sent, because every client was waiting for the target. The throughput is what it served.",
              100.0 * unsent / total.offered()));
    }
    int busiest = run.worstNode(node -> run.totals().busyShare(node, run.timeline()));
    if (generatorKeptUp
        && run.measuredSeconds() >= 2
        && run.totals().busyShare(busiest, run.timeline()) > BUSY) {
      notes.add(
          format(
              ROOT,
              "An event loop on node %s was %.0f%% busy, so the generator may have been the limit. Add threads or nodes.",
              run.nodes().get(busiest).name(),
              100 * run.totals().busyShare(busiest, run.timeline())));
    }
    IntStream.range(0, run.nodes().size())
        .filter(node -> run.totals().healthOf(node).throttledSeconds() == null)
        .mapToObj(node -> run.nodes().get(node).name())
        .findFirst()
        .ifPresent(
            name ->
                notes.add(
                    "CPU throttling is unknown on node "
                        + name
                        + ", where no cgroup can be read."));
    int clients = run.plan().workloads().stream().mapToInt(Workload::concurrency).max().orElse(0);
    if (clients < run.nodes().size()
        && run.plan().workloads().stream().allMatch(each -> each.nodeLabels().isEmpty())) {
      notes.add(
          format(
              ROOT,
              "Only %d of the %d nodes had a client to run. Raise the concurrency to use them all.",
              clients,
              run.nodes().size()));
    }
  }
}
