package dev.stampede.results;

import static java.util.Objects.requireNonNull;

import dev.stampede.plan.Phase;
import dev.stampede.plan.Workload;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Metric;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Times;
import dev.stampede.stats.Timing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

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

  /** How far a percentile may lie from a straight line, as a share of the longest wait. */
  private static final double UNEVEN = 0.15;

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
        if (workload.openLoop()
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
    double asked =
        workload.rate() == null
                || phase.rampsAlongCount()
                || run.course().rateChanges().size() == RunEvents.MOST
            ? tally.offered() / span.seconds()
            : plannedRate(workload, phase, span, run.course().rateChanges())
                + tally.count(Counters.ON_TOP) / span.seconds();
    double served = tally.achieved() / span.seconds();
    double shortfall = 1 - served / asked;
    boolean overloaded =
        (shortfall > LEFT_OVER && leftOver(tally, asked, run.plan().drain()))
            || (shortfall > SHORTFALL && queueGrew(tally, shortfall, span.seconds()));
    return overloaded
        ? Optional.of(new Overload(workload.name(), phase.name(), asked, served))
        : Optional.empty();
  }

  /**
   * Whether more was left at the end than a target that keeps up would leave. Random arrivals leave
   * up to the square root of their number, and replies that take longer than the drain are cut off.
   */
  private static boolean leftOver(Tally tally, double asked, Duration drain) {
    double slowSeconds = tally.times(Timing.SERVICE).getValueAtPercentile(99) / 1e6;
    double cutOff = asked * Math.max(0, slowSeconds - drain.toNanos() / 1e9);
    double left =
        tally.count(Counters.UNSENT) + Math.max(0, tally.count(Counters.UNFINISHED) - cutOff);
    return left
        > Math.max(FEW, Math.max(LEFT_OVER * tally.offered(), Math.sqrt((double) tally.offered())));
  }

  /**
   * A target that is only slow to answer also serves less within a phase than was asked. One that
   * falls behind has a queue, in front of the clients or within itself.
   */
  private static boolean queueGrew(Tally tally, double shortfall, double seconds) {
    double behind = shortfall * seconds;
    double toCatchUp = behind / (1 - shortfall);
    return shortfall * Math.sqrt((double) tally.offered()) > 1
        && (waited(tally.times(Timing.SEND_LAG), 50) > Math.max(LEAST_QUEUE_SECONDS, behind / 4)
            || roseSteadily(tally.times(Timing.RESPONSE), behind, toCatchUp)
            || roseSteadily(tally.times(Timing.SERVICE), behind, toCatchUp));
  }

  /**
   * Behind a growing queue, the times spread evenly from the shortest up to the time that the queue
   * takes to clear. A mixture of quick hits and slow misses, or a long tail, has another shape.
   */
  private static boolean roseSteadily(Times times, double behind, double toCatchUp) {
    double longest = waited(times, 90) / 0.9;
    return longest > Math.max(2 * LEAST_QUEUE_SECONDS, behind / 2)
        && longest < (1 + 2 * UNEVEN) * toCatchUp
        && IntStream.of(25, 50, 75)
            .allMatch(rank -> Math.abs(waited(times, rank) / longest - rank / 100.0) < UNEVEN);
  }

  /** The seconds by which a percentile exceeds the shortest time. */
  private static double waited(Times times, double percentile) {
    return times.getTotalCount() == 0
        ? 0
        : (times.getValueAtPercentile(percentile) - times.getMinValue()) / 1e6;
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
