package dev.stampede.results;

import static java.lang.String.format;
import static java.util.Locale.ROOT;

import dev.stampede.plan.ErrorKinds;
import dev.stampede.plan.Workload;
import dev.stampede.stats.Counters;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.units.Durations;
import java.util.ArrayList;
import java.util.List;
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
  static final double TOLERATED = 0.01;

  private final FinishedRun run;
  private final ThresholdJudge limits;
  private final List<RunResult.ThresholdResult> thresholds;
  private final List<String> generatorFaults = new ArrayList<>();
  private final List<String> targetFaults = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  RunJudge(FinishedRun run) {
    this.run = run;
    this.limits = new ThresholdJudge(run);
    this.thresholds = run.plan().thresholds().stream().map(limits::judge).toList();
    judgeGenerator();
    // What ended a run early is its reason. The defaults would only say the same again.
    if (run.ending() == null) {
      judgeSuccess();
    }
    new SilenceJudge(run, limits::allowsErrors).judge(targetFaults::add, notes::add);
    Stream.of(Counters.VERIFY_FAILED, Counters.EXPIRED_GET).forEach(this::judgeVerification);
    judgeThresholds();
    notes.addAll(RunNotes.of(run, generatorFaults.isEmpty()));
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

  /** Where the target fell short in another way too, the generator's lag does not excuse it. */
  private void judgeThresholds() {
    thresholds.stream()
        .filter(threshold -> !threshold.passed() && !threshold.ownLag())
        .forEach(threshold -> targetFaults.add(missed(threshold)));
    List<String> byOwnLag =
        thresholds.stream()
            .filter(RunResult.ThresholdResult::ownLag)
            .map(RunJudge::missed)
            .toList();
    if (!byOwnLag.isEmpty()) {
      List<String> faults =
          targetFaults.isEmpty() && run.ending() == null ? generatorFaults : targetFaults;
      LagCause why = LagCause.ofOwnLag(run);
      faults.addAll(byOwnLag);
      faults.add("The likely cause of that lag: " + why.cause() + ". " + why.remedy());
    }
  }

  private static String missed(RunResult.ThresholdResult threshold) {
    return "Threshold " + threshold.threshold() + " was missed: " + threshold.shown() + ".";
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
      Tally own = run.measured(series -> series.workload().equals(workload.name()));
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
                LagCause.pastLimit(
                    run,
                    run.worstNode(node -> run.totals().measuredOn(node).count(Counters.LATE)))));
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
    int stalling = run.worstNode(node -> run.totals().healthOf(node).stalledSeconds());
    double stalled = run.nodes().isEmpty() ? 0 : run.stalledSeconds(stalling);
    if (stalled > TOLERATED * run.measuredSeconds()) {
      generatorFaults.add(
          format(
              ROOT,
              "The generator stalled for %.2f s beyond the limit of %s, and that is in the measured times: %s.",
              stalled,
              limit,
              LagCause.pastLimit(run, stalling)));
    }
  }

  private void judgeSuccess() {
    for (Workload workload : run.plan().workloads()) {
      Tally own = run.measured(series -> series.workload().equals(workload.name()));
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
    Tally rest =
        Slice.sumCounts(
            run.totals().measured().filter(slice -> !limits.allowsErrors(slice)).toList());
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
    long unexpected = rest.count(Counters.CHECKS_FAILED);
    if (targetFaults.isEmpty() && unexpected > 0) {
      targetFaults.add(repliesFailed(rest, Counters.CHECKS_FAILED, "a check"));
    }
  }

  private void judgeVerification(String counter) {
    Tally everything = Slice.sumCounts(run.totals().all().toList());
    if (everything.count(counter) > 0) {
      targetFaults.add(repliesFailed(everything, counter, "verification"));
    }
  }

  private static String repliesFailed(Tally tally, String counter, String what) {
    long wrong = tally.count(counter);
    String example = tally.examples().get(counter);
    return format(
        ROOT,
        "%,d %s failed %s%s.",
        wrong,
        wrong == 1 ? "reply" : "replies",
        what,
        example == null ? "" : " (" + example + ")");
  }

  private String of(Workload workload) {
    return run.plan().workloads().size() == 1 ? "" : " of workload \"" + workload.name() + "\"";
  }
}
