package dev.stampede.results;

import static java.lang.String.format;
import static java.util.Locale.ROOT;

import dev.stampede.plan.ErrorKinds;
import dev.stampede.plan.Threshold;
import dev.stampede.plan.Workload;
import dev.stampede.stats.Counters;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Health;
import dev.stampede.stats.Metric;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.units.Durations;
import dev.stampede.units.Rate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Judges a run, once, on its merged figures: first whether it ran to its end, then the generator,
 * then the target.
 */
final class RunJudge {
  /**
   * The share of requests that may be errors, or late through the generator's fault, and of time
   * that it may stall.
   */
  private static final double TOLERATED = 0.01;

  private static final double BUSY = 0.9;

  private final FinishedRun run;
  private final Tally total;
  private final List<RunResult.ThresholdResult> thresholds;
  private final List<String> generatorFaults = new ArrayList<>();
  private final List<String> targetFaults = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  RunJudge(FinishedRun run) {
    this.run = run;
    this.total = Slice.sum(run.totals().measured());
    this.thresholds = run.plan().thresholds().stream().map(this::judge).toList();
    judgeGenerator();
    // What ended a run early is its reason. The defaults would only say the same again.
    if (run.ending() == null) {
      judgeSuccess();
    }
    new SilenceJudge(run, this::hasErrorsThreshold).judge(targetFaults::add, notes::add);
    Stream.of(Counters.VERIFY_FAILED, Counters.EXPIRED_GET).forEach(this::judgeVerification);
    thresholds.stream()
        .filter(threshold -> !threshold.passed())
        .forEach(
            threshold ->
                targetFaults.add(
                    "Threshold "
                        + threshold.threshold()
                        + " was missed: "
                        + threshold.shown()
                        + "."));
    takeNotes();
  }

  Verdict verdict() {
    Verdict best = run.ending() == null ? Verdict.PASSED : run.ending().stop().best();
    if (best == Verdict.ABORTED) {
      return best;
    } else if (!generatorFaults.isEmpty()) {
      return Verdict.INVALID;
    }
    return targetFaults.isEmpty() ? best : Verdict.FAILED;
  }

  List<String> reasons() {
    return Stream.of(
            Stream.ofNullable(run.ending()).map(StopReason::reason),
            generatorFaults.stream(),
            targetFaults.stream())
        .flatMap(reasons -> reasons)
        .toList();
  }

  List<String> notes() {
    return notes;
  }

  List<RunResult.ThresholdResult> thresholds() {
    return thresholds;
  }

  private RunResult.ThresholdResult judge(Threshold threshold) {
    OptionalDouble measured =
        threshold.metric().of(sum(series -> covers(threshold, series)), run.measuredSeconds());
    if (measured.isEmpty()) {
      return new RunResult.ThresholdResult(threshold.text(), false, null, "no data");
    }
    double value = measured.getAsDouble();
    return new RunResult.ThresholdResult(
        threshold.text(),
        threshold.comparison().holds(value, threshold.limit()),
        value,
        threshold.metric().format(value));
  }

  /** A workload that is named {@code hit} does not take in the hits of the others. */
  private boolean covers(Threshold threshold, SeriesKey series) {
    String scope = threshold.scope();
    boolean taken =
        series.operations().indexOf(scope) > 0
            && !series.workload().equals(scope)
            && run.plan().workloads().stream().anyMatch(each -> each.name().equals(scope));
    return threshold.covers(series) && !taken;
  }

  private void judgeGenerator() {
    for (RunEvents.Gap gap : run.course().gaps()) {
      generatorFaults.add(
          format(
              ROOT,
              "%s Its share is missing from %.1f s to %.1f s.",
              gap.reason(),
              gap.fromSeconds(),
              gap.toSeconds()));
    }
    String limit = Durations.format(run.plan().maxLag());
    for (Workload workload : run.plan().workloads()) {
      Tally own = sum(series -> series.workload().equals(workload.name()));
      long arrivals = own.offered();
      long late = Math.min(arrivals, own.count(Counters.LATE));
      if (late > TOLERATED * arrivals) {
        generatorFaults.add(
            format(
                ROOT,
                "The generator, not the target, made %.1f%% of the requests%s more than %s late: %s.",
                100.0 * late / arrivals,
                of(workload),
                limit,
                cause(worstNode(node -> run.totals().measuredOn(node).count(Counters.LATE)))));
      }
      long starved = ErrorKinds.count(own, ErrorKind.Blame.GENERATOR);
      if (starved > TOLERATED * own.count(Counters.SCHEDULED)) {
        generatorFaults.add(
            format(
                ROOT,
                "%,d requests%s failed in the generator itself%s.",
                starved,
                of(workload),
                ErrorCauses.suffix(own)));
      }
    }
    int stalling = worstNode(node -> run.totals().healthOf(node).stalledSeconds());
    double stalled = run.nodes().isEmpty() ? 0 : run.stalledSeconds(stalling);
    if (stalled > TOLERATED * run.measuredSeconds()) {
      generatorFaults.add(
          format(
              ROOT,
              "The generator stalled for %.2f s beyond the limit of %s, and that is in the measured times: %s.",
              stalled,
              limit,
              cause(stalling)));
    }
  }

  /** The likeliest reason that a node was late, from its health. */
  private String cause(int node) {
    Health health = run.totals().healthOf(node);
    double busy = run.totals().busyShare(node, run.timeline());
    double enough =
        Math.max(run.plan().maxLag().toNanos() / 1e9, 0.05 * run.timeline().end() / 1e9);
    String name = "node " + run.nodes().get(node).name();
    Double throttled = health.throttledSeconds();
    if (throttled != null && throttled > enough && throttled > health.gcSeconds()) {
      return format(ROOT, "%s was throttled by its cgroup's CPU limit for %.1f s", name, throttled);
    } else if (health.gcSeconds() > enough) {
      return format(ROOT, "%s spent %.1f s in garbage collection", name, health.gcSeconds());
    }
    return busy > 0.6
        ? format(
            ROOT,
            "%s was short of CPU, with an event loop %.0f%% busy; add threads or nodes",
            name,
            100 * busy)
        : "an event loop on "
            + name
            + " was blocked or paused, or waited for a file such as a trace";
  }

  private void judgeSuccess() {
    for (Workload workload : run.plan().workloads()) {
      Tally own = sum(series -> series.workload().equals(workload.name()));
      if (own.count(Counters.COMPLETED) == 0) {
        String unanswered =
            own.count(Counters.UNFINISHED) > 0
                ? " (no whole reply came before the run ended)"
                : " (none was sent)";
        targetFaults.add(
            "No request"
                + of(workload)
                + " succeeded"
                + (own.count(Counters.ERRORS) > 0 ? ErrorCauses.suffix(own) : unanswered)
                + ".");
      }
    }
    Tally rest = sum(series -> !hasErrorsThreshold(series));
    long sent = rest.accounted() - rest.count(Counters.UNSENT);
    long errors = rest.count(Counters.ERRORS) - ErrorKinds.count(rest, ErrorKind.Blame.GENERATOR);
    if (targetFaults.isEmpty() && errors > TOLERATED * sent) {
      targetFaults.add(
          format(
              ROOT,
              "%.1f%% of requests were errors, and the default limit is 1%%%s.",
              100.0 * errors / sent,
              ErrorCauses.suffix(rest)));
    }
  }

  /** Whether a threshold replaces the default limits on errors for a series. */
  private boolean hasErrorsThreshold(SeriesKey series) {
    return run.plan().thresholds().stream()
        .filter(threshold -> covers(threshold, series))
        .anyMatch(
            threshold ->
                threshold.metric().equals(new Metric.Share(Counters.ERRORS))
                    || threshold.metric().equals(new Metric.Count(Counters.ERRORS)));
  }

  private void judgeVerification(String counter) {
    Tally everything = Slice.sum(run.totals().all());
    long wrong = everything.count(counter);
    if (wrong > 0) {
      String example = everything.examples().get(counter);
      targetFaults.add(
          format(
              ROOT,
              "%,d %s verification%s.",
              wrong,
              wrong == 1 ? "reply failed" : "replies failed",
              example == null ? "" : " (" + example + ")"));
    }
  }

  private void takeNotes() {
    for (Workload workload : run.plan().workloads()) {
      String scope = run.plan().workloads().size() == 1 ? "" : workload.name() + ": ";
      workload
          .traffic()
          .notes(sum(series -> series.workload().equals(workload.name())))
          .forEach(note -> notes.add(scope + note));
    }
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
    long unsent = total.count(Counters.UNSENT);
    if (generatorFaults.isEmpty() && unsent > TOLERATED * total.offered()) {
      notes.add(
          format(
              ROOT,
              "%.1f%% of requests were never sent, because every client was waiting for the target. The throughput is what it served.",
              100.0 * unsent / total.offered()));
    }
    int busiest = worstNode(node -> run.totals().busyShare(node, run.timeline()));
    if (generatorFaults.isEmpty()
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

  private Tally sum(Predicate<SeriesKey> series) {
    return Slice.sum(run.totals().measured().filter(slice -> series.test(slice.series())));
  }

  private int worstNode(IntToDoubleFunction badness) {
    return IntStream.range(0, run.nodes().size())
        .boxed()
        .max(Comparator.comparingDouble(badness::applyAsDouble))
        .orElse(0);
  }

  private String of(Workload workload) {
    return run.plan().workloads().size() == 1 ? "" : " of workload \"" + workload.name() + "\"";
  }
}
