package dev.stampede.results;

import dev.stampede.plan.Threshold;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Metric;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Timing;
import java.util.List;
import java.util.OptionalDouble;

/** Holds a run's figures to its thresholds. */
final class ThresholdJudge {
  private final FinishedRun run;

  ThresholdJudge(FinishedRun run) {
    this.run = run;
  }

  RunResult.ThresholdResult judge(Threshold threshold) {
    if (threshold.metric() instanceof Metric.OfTarget counter) {
      return TargetFigures.judge(threshold, counter, run);
    }
    List<Slice> all = run.totals().all().filter(slice -> inScope(threshold, slice)).toList();
    List<Slice> part =
        all.stream().filter(slice -> threshold.filter().selectsStatus(slice.series())).toList();
    Metric metric = threshold.metric();
    OptionalDouble measured =
        metric.ofPart(
            Slice.sum(part.stream()), Slice.sumCounts(all), run.seconds(threshold::covers));
    if (measured.isEmpty()) {
      return new RunResult.ThresholdResult(threshold.text(), false, null, "no data", false);
    }
    double value = measured.getAsDouble();
    boolean passed = threshold.comparison().holds(value, threshold.limit());
    OptionalDouble net = passed ? OptionalDouble.empty() : withoutOwnLag(metric, part);
    boolean ownLag =
        net.isPresent()
            && net.getAsDouble() < value
            && value >= threshold.limit()
            && threshold.comparison().holds(net.getAsDouble(), threshold.limit());
    String without =
        ownLag
            ? (metric.timing() == Timing.RESPONSE ? ", and " : ", and at most ")
                + metric.format(net.getAsDouble())
                + " without the generator's own lag"
            : "";
    return new RunResult.ThresholdResult(
        threshold.text(), passed, value, metric.format(value) + without, ownLag);
  }

  /** Whether a threshold replaces the default limits on errors for a slice. */
  boolean allowsErrors(Slice slice) {
    return run.plan().thresholds().stream()
        .anyMatch(
            threshold ->
                Counters.ERRORS.equals(threshold.metric().counter())
                    && inScope(threshold, slice)
                    && threshold.filter().selectsStatus(slice.series()));
  }

  /** A first byte comes no later than its reply's end, so the response time bounds it. */
  private static OptionalDouble withoutOwnLag(Metric metric, List<Slice> slices) {
    if (metric.timing() != Timing.RESPONSE && metric.timing() != Timing.FIRST_BYTE) {
      return OptionalDouble.empty();
    }
    return metric.ofResponseTime().of(OwnLagShare.without(slices), 0);
  }

  /** A workload that is named {@code hit} does not take in the hits of the others. */
  private boolean inScope(Threshold threshold, Slice slice) {
    SeriesKey series = slice.series();
    String scope = threshold.scope();
    boolean taken =
        series.operations().indexOf(scope) > 0
            && !series.workload().equals(scope)
            && run.plan().workloads().stream().anyMatch(each -> each.name().equals(scope));
    return threshold.covers(run.plan().phases().get(slice.phase()))
        && threshold.covers(series)
        && !taken;
  }
}
