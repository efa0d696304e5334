package dev.stampede.api.internal.search;

import static java.lang.String.format;
import static java.util.Locale.ROOT;

import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.results.Figures;
import dev.stampede.results.Measure;
import dev.stampede.results.RunResult;
import dev.stampede.results.Verdict;
import dev.stampede.search.RateSearch.TrialOutcome;
import dev.stampede.text.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * Decides whether a trial held its rate and, when it did not, whether the target or the generator
 * is to blame.
 */
final class TrialJudge {
  /** The share of the offered requests by which the served may fall short. */
  private static final double SHORTFALL = 0.01;

  private static final double BUSY_LOOP = 0.9;
  private static final double BUSY_CLIENTS = 0.7;

  /**
   * A trial that served at most this share of another's throughput shows the target with room to
   * spare.
   */
  private static final double LIGHTER = 0.7;

  /**
   * A target whose median service time grew less than this since a lighter trial is not queueing.
   */
  private static final double SLOWDOWN = 1.5;

  /**
   * A reading, and why it is not "held".
   *
   * @param doubtful it held by its requests in flight, with no lighter trial to show that they are
   *     not a queue
   */
  record Judgement(TrialOutcome reading, List<String> reasons, boolean doubtful) {}

  /** How one workload fared in an earlier trial. */
  private record EarlierTrial(String workload, double throughput, long serviceMedian) {}

  private final List<EarlierTrial> earlier = new ArrayList<>();
  private final boolean settled;

  /** See {@link TrialSource#settled}. */
  TrialJudge(boolean settled) {
    this.settled = settled;
  }

  /** Judges a trial that was not aborted. Give it a search's trials in order. */
  Judgement judge(Plan plan, RunResult result) {
    if (result.verdict() == Verdict.INVALID) {
      return new Judgement(TrialOutcome.GENERATOR_LIMITED, result.reasons(), false);
    }
    List<String> misses = new ArrayList<>(result.reasons());
    List<String> excuses = new ArrayList<>();
    boolean doubtful = false;
    for (Workload workload : plan.workloads()) {
      for (RunResult.Part part : result.workloads()) {
        if (workload.rate() != null && part.name().equals(workload.name())) {
          shortfall(part, quickestMedian(part)).ifPresent(misses::add);
          doubtful |=
              unloadedMedian(workload, part.figures()).isEmpty()
                  && shortfall(part, settled ? 0 : part.figures().serviceUs().min()).isPresent();
          tooFewClients(workload, part.figures()).ifPresent(excuses::add);
          earlier.add(
              new EarlierTrial(
                  workload.name(), part.figures().throughput(), part.figures().serviceUs().p50()));
        }
      }
    }
    if (misses.isEmpty()) {
      return new Judgement(TrialOutcome.HELD, List.of(), doubtful);
    }
    // A closed loop keeps its event loop busy whatever the rate.
    boolean open = plan.workloads().stream().allMatch(workload -> workload.rate() != null);
    result.nodes().stream()
        .filter(node -> open && node.busy() > BUSY_LOOP)
        .findFirst()
        .ifPresent(
            node ->
                excuses.add(
                    format(
                        ROOT,
                        "An event loop on node %s was %.0f%% busy. Add threads or nodes.",
                        node.name(),
                        100 * node.busy())));
    misses.addAll(excuses);
    return new Judgement(
        excuses.isEmpty() ? TrialOutcome.MISSED : TrialOutcome.GENERATOR_LIMITED, misses, false);
  }

  /** A queue at the target lengthens the service time, and must not excuse itself by that. */
  private long quickestMedian(RunResult.Part workload) {
    return seen(workload.name())
        .mapToLong(EarlierTrial::serviceMedian)
        .reduce(workload.figures().serviceUs().p50(), Math::min);
  }

  private OptionalLong unloadedMedian(Workload workload, Figures figures) {
    return seen(workload.name())
        .filter(seen -> seen.throughput <= LIGHTER * figures.throughput())
        .mapToLong(EarlierTrial::serviceMedian)
        .min();
  }

  private Stream<EarlierTrial> seen(String workload) {
    return earlier.stream()
        .filter(seen -> seen.workload.equals(workload) && seen.serviceMedian > 0);
  }

  /**
   * Errors count as served, since thresholds judge them. What a steady state leaves in flight at
   * the end is no shortfall. In a settled trial those from before its start make up for them, give
   * or take chance.
   */
  private Optional<String> shortfall(RunResult.Part workload, long serviceMicros) {
    Figures figures = workload.figures();
    double offered = figures.scheduled() / figures.seconds();
    double inFlight = offered * serviceMicros / 1e6;
    double missing =
        figures.scheduled() - figures.throughput() * figures.seconds() - figures.errors();
    Measure rate = Measure.THROUGHPUT;
    double allowed = (settled ? 1 : inFlight) + 3 * Math.sqrt(inFlight) + 1;
    return missing > SHORTFALL * figures.scheduled() + allowed
        ? Optional.of(
            "Workload "
                + workload.name()
                + " fell behind: "
                + rate.format(figures.throughput())
                + " were served of "
                + rate.format(offered)
                + " offered.")
        : Optional.empty();
  }

  private Optional<String> tooFewClients(Workload workload, Figures figures) {
    double busy = busyClients(figures);
    long median = figures.serviceUs().p50();
    OptionalLong unloaded = unloadedMedian(workload, figures);
    boolean queuedHere = figures.sendLagUs().p99() > median;
    return busy >= BUSY_CLIENTS * workload.concurrency()
            && queuedHere
            && unloaded.isPresent()
            && median < SLOWDOWN * unloaded.getAsLong()
        ? Optional.of(
            format(
                ROOT,
                "Requests of workload %s waited for its %s, while the target answered about as fast as at a lower rate. Raise the concurrency.",
                workload.name(),
                NumberText.count(workload.concurrency(), "client")))
        : Optional.empty();
  }

  /** The mean number of requests in flight, by Little's law. */
  private static double busyClients(Figures figures) {
    return figures.throughput() * figures.serviceUs().mean() / 1e6;
  }
}
