package dev.stampede.results;

import static java.util.Objects.requireNonNull;

import dev.stampede.plan.Phase;
import dev.stampede.plan.Workload;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Metric;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.HdrHistogram.Histogram;

/**
 * A measured phase in which a workload was served more slowly than its rate asked. Both rates are
 * means over the phase, a second.
 */
public record Overload(String workload, String phase, double asked, double served) {
  /** The share of the arrivals that may be left over at the end. */
  private static final double LEFT_OVER = 0.01;

  /** Chance alone leaves this many over. */
  private static final int FEW = 2;

  /** The share of the rate that may be missing when all was served in the end. */
  private static final double SHORTFALL = 0.05;

  private static final double LEAST_QUEUE_SECONDS = 0.1;
  private static final int STEPS = 1_000;

  /** As in {@code served 200/s of 1,000/s asked}. */
  public String describe() {
    return "served " + rate(served) + " of " + rate(asked) + " asked";
  }

  private static String rate(double perSecond) {
    return new Metric.Throughput().format(perSecond).replace(".0/", "/");
  }

  static List<Overload> allOf(FinishedRun run) {
    List<Overload> found = new ArrayList<>();
    for (int phase = 0; phase < run.plan().phases().size(); phase++) {
      for (Workload workload : run.plan().workloads()) {
        if (workload.rate() != null
            && run.plan().phases().get(phase).measured()
            && run.timeline().spans().get(phase).seconds() > 0) {
          of(run, phase, workload).ifPresent(found::add);
        }
      }
    }
    return found;
  }

  private static Optional<Overload> of(FinishedRun run, int index, Workload workload) {
    Tally tally =
        Slice.sum(
            run.totals()
                .measured()
                .filter(
                    slice ->
                        slice.phase() == index
                            && slice.series().workload().equals(workload.name())));
    Phase phase = run.plan().phases().get(index);
    Timeline.Span span = run.timeline().spans().get(index);
    long absorbed = tally.count(Counters.ABSORBED);
    long arrivals = tally.count(Counters.SCHEDULED) + absorbed;
    long sent = tally.accounted() - tally.count(Counters.UNSENT);
    double asked =
        phase.rampsAlongCount() || run.course().rateChanges().size() == RunEvents.MOST
            ? arrivals / span.seconds()
            : plannedRate(workload, phase, span, run.course().rateChanges());
    // Where a request stands for several arrivals, the rate counts those.
    double served =
        tally.count(Counters.SERVED)
            * (1 + absorbed / Math.max(1.0, (double) sent))
            / span.seconds();
    double shortfall = 1 - served / asked;
    long leftOver = tally.count(Counters.UNSENT) + tally.count(Counters.UNFINISHED);
    boolean overloaded =
        (shortfall > LEFT_OVER && leftOver > Math.max(FEW, LEFT_OVER * arrivals))
            || (shortfall > SHORTFALL && queueGrew(tally, shortfall * span.seconds()));
    return overloaded
        ? Optional.of(new Overload(workload.name(), phase.name(), asked, served))
        : Optional.empty();
  }

  /**
   * A target that is only far away also serves less within a phase than was asked. One that falls
   * behind makes the median request wait for about half of the time that it is behind at the end.
   */
  private static boolean queueGrew(Tally tally, double secondsBehind) {
    Histogram times = tally.times(Timing.RESPONSE);
    double waited = (times.getValueAtPercentile(50) - times.getMinValue()) / 1e6;
    return waited > Math.max(LEAST_QUEUE_SECONDS, secondsBehind / 4);
  }

  private static double plannedRate(
      Workload workload, Phase phase, Timeline.Span span, List<RunEvents.RateChange> changes) {
    Duration duration = phase.goal().duration();
    double sum = 0;
    for (int step = 0; step < STEPS; step++) {
      double seconds = span.seconds() * (step + 0.5) / STEPS;
      double rate = requireNonNull(workload.rate()).perSecond();
      for (RunEvents.RateChange change : changes) {
        if (change.workload().equals(workload.name())
            && change.atSeconds() <= span.start() / 1e9 + seconds) {
          rate = change.rate();
        }
      }
      double progress = duration == null ? 0 : seconds * 1e9 / duration.toNanos();
      sum += rate * phase.load().at(progress) * phase.population().at(progress);
    }
    return Math.round(sum * 1_000 / STEPS) / 1e3;
  }
}
