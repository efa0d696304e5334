package dev.stampede.api.internal.search;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Trees;
import dev.stampede.input.InputException;
import dev.stampede.plan.Goal;
import dev.stampede.plan.Phase;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Ramp;
import dev.stampede.plan.Threshold;
import dev.stampede.plan.Workload;
import dev.stampede.search.RateSearch;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Metric;
import dev.stampede.units.Durations;
import dev.stampede.units.Rate;
import java.time.Duration;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Makes the plan of each trial from the user's. Workloads with a rate keep their proportions, and
 * those without run as they are. When none has one, they share the rate by their concurrency.
 */
final class TrialPlans implements TrialSource {
  private static final String PLACE = "stampede search";
  private static final int CONFIRMATION_FACTOR = 3;

  private final PlanBuilder builder;
  private final Plan plan;
  private final String phase;
  private final Duration duration;
  private final Duration confirmDuration;
  private final double maxRate;

  TrialPlans(PlanBuilder builder, SearchSettings settings) {
    this.builder = builder;
    this.plan = builder.bind(Plan.class);
    this.maxRate = settings.maxRate().perSecond();
    int measured = measuredPhase();
    this.phase = "phases." + measured;
    Goal goal = plan.phases().get(measured).goal();
    boolean counted = goal.counted() || goal.fill() != null;
    Duration given =
        settings.duration() != null ? settings.duration() : counted ? null : goal.duration();
    if (given == null) {
      throw refusal(
          written(measured),
          "a trial lasts a time, not a count. Give the phase only a duration, or use --duration.");
    }
    this.duration = given;
    this.confirmDuration =
        requireNonNullElse(settings.confirmDuration(), given.multipliedBy(CONFIRMATION_FACTOR));
    if (confirmDuration.compareTo(duration) < 0) {
      throw new InputException(
              "a confirmation cannot be shorter than the other trials, which last "
                  + Durations.format(duration)
                  + ".")
          .at("--confirm-duration");
    }
    checkThresholds();
  }

  @Override
  public Plan base() {
    return plan;
  }

  Duration duration() {
    return duration;
  }

  /** The sum of the plan's own rates. */
  double plannedRate() {
    return plan.workloads().stream().mapToDouble(TrialPlans::rateOf).sum();
  }

  @Override
  public Plan of(RateSearch.Trial trial) {
    PlanBuilder changed =
        new PlanBuilder(Trees.of(plan, PLACE), BindContext.NONE)
            .set(
                phase + ".duration",
                trial.stage() == RateSearch.Stage.CONFIRM ? confirmDuration : duration,
                PLACE)
            .set(phase + ".requests", "none", PLACE)
            .set(phase + ".successes", "none", PLACE)
            .set(phase + ".fill", "none", PLACE);
    ToDoubleFunction<Workload> weight =
        plannedRate() > 0 ? TrialPlans::rateOf : Workload::concurrency;
    double total = plan.workloads().stream().mapToDouble(weight).sum();
    for (int i = 0; i < plan.workloads().size(); i++) {
      double share = weight.applyAsDouble(plan.workloads().get(i)) / total;
      changed.set(
          "workloads." + i + ".rate", share > 0 ? new Rate(share * trial.rate()) : null, PLACE);
    }
    // An unmeasured phase may ask for more than the trial's rate, but not for more than the
    // highest.
    double most = Math.max(1, maxRate / trial.rate());
    for (int i = 0; i < plan.phases().size(); i++) {
      Ramp load = plan.phases().get(i).load();
      changed.set(
          "phases." + i + ".load",
          new Ramp(Math.min(most, load.from()), Math.min(most, load.to())),
          PLACE);
    }
    return changed.bind(Plan.class);
  }

  private int measuredPhase() {
    int[] measured =
        IntStream.range(0, plan.phases().size())
            .filter(i -> plan.phases().get(i).measured())
            .toArray();
    if (measured.length > 1) {
      throw refusal(
          written(measured[1]),
          "a search needs one measured phase, and this is a second. Give it measured: false, or leave it out.");
    }
    Phase only = plan.phases().get(measured[0]);
    if (!only.load().equals(Ramp.FULL) || !only.population().equals(Ramp.FULL)) {
      throw refusal(
          written(measured[0]),
          "a search sets the rate itself, so the measured phase must have full load and population.");
    }
    return measured[0];
  }

  /** Bisection needs thresholds that a lower rate holds more easily. */
  private void checkThresholds() {
    for (int i = 0; i < plan.thresholds().size(); i++) {
      Threshold threshold = plan.thresholds().get(i);
      boolean grows =
          threshold.metric() instanceof Metric.Throughput
              || threshold.metric().equals(new Metric.Count(Counters.COMPLETED));
      if (grows && !threshold.comparison().holds(0, threshold.limit())) {
        throw refusal(
            "thresholds." + i,
            "\""
                + threshold
                + "\" would fail every low rate. Leave it out: a search checks that the throughput keeps up, and --min-rate sets a floor.");
      }
    }
  }

  /**
   * A phase's path in the user's document, which may lack the preload that the plan starts with.
   */
  private String written(int index) {
    boolean added = builder.get("phases." + (plan.phases().size() - 1)).isEmpty();
    return "phases." + (added ? index - 1 : index);
  }

  private InputException refusal(String path, String message) {
    return new InputException(message).at(builder.placeOf(path));
  }

  private static double rateOf(Workload workload) {
    return workload.rate() == null ? 0 : workload.rate().perSecond();
  }
}
