package dev.stampede.api.internal.search;

import static java.util.Objects.requireNonNull;

import dev.stampede.api.internal.run.PlanRunner;
import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Trees;
import dev.stampede.input.InputException;
import dev.stampede.plan.Arrival;
import dev.stampede.plan.Phase;
import dev.stampede.plan.Plan;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.polygraph.world.World;
import dev.stampede.results.SearchResult;
import dev.stampede.search.RateSearch;
import dev.stampede.search.SearchRange;
import dev.stampede.units.Rate;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * {@code --maximize_req_rate}: short trials find the highest rate that the replies keep up with.
 */
public final class RateMaximizer implements TrialSource {
  public static final String OPTION = "--maximize_req_rate";
  private static final double PRECISION = 0.05;

  private static final long SHORTEST_MILLIS = 200;

  /**
   * A trial at a low rate lasts long enough for this many requests, as one of none shows nothing.
   */
  private static final int FEWEST_REQUESTS = 2;

  private final Plan plan;

  private final Duration length;
  private final Duration warmUp;

  /** A trial measures for a tenth of the goal's time, and at most a stats cycle. */
  public RateMaximizer(Plan plan, int cycleSeconds) {
    if (plan.workloads().size() > 1 || plan.workloads().get(0).rate() == null) {
      throw new InputException("the search needs one rate to start from. Give --req_rate.")
          .at(OPTION);
    }
    Duration goal =
        plan.phases().stream().filter(Phase::measured).findFirst().orElseThrow().goal().duration();
    Phase first = plan.phases().get(0);
    this.plan = plan;

    long longest = cycleSeconds * 1_000L;
    this.length =
        Duration.ofMillis(
            goal == null
                ? longest
                : Math.max(SHORTEST_MILLIS, Math.min(longest, goal.toMillis() / 10)));
    this.warmUp =
        first.measured() || first.goal().duration() == null
            ? length.dividedBy(2)
            : first.goal().duration();
  }

  /** Runs the trials. */
  public SearchResult search(PlanRunner runner, SearchObserver observer) {
    double start = requireNonNull(plan.workloads().get(0).rate()).perSecond();
    SearchRange range = new SearchRange(start, Math.max(1e-9, start / 64), 1e9, PRECISION, 1);

    try {
      return new Search(this, range, Duration.ZERO).run(runner, observer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Plan base() {
    return plan;
  }

  @Override
  public boolean settled() {
    return true;
  }

  /**
   * Even spacing keeps chance out of a short trial. Waiting for its last reply keeps its queue out
   * of the next.
   */
  @Override
  public Plan of(RateSearch.Trial trial) {
    Duration needed = Duration.ofMillis((long) Math.ceil(1_000 * FEWEST_REQUESTS / trial.rate()));
    Duration measured =
        Collections.max(List.of(length, needed))
            .multipliedBy(trial.stage() == RateSearch.Stage.CONFIRM ? 2 : 1);
    return new PlanBuilder(Trees.of(plan, OPTION), BindContext.NONE)
        .set("workloads.0.polygraph.world.id", trialWorld(), OPTION)
        .set("workloads.0.rate", new Rate(trial.rate()), OPTION)
        .set("workloads.0.arrival", Arrival.EVEN, OPTION)
        .set("drain", plan.workloads().get(0).timeout(), OPTION)
        .set(
            "phases",
            List.of(
                Map.of("name", "warm", "duration", warmUp, "measured", false),
                Map.of("name", "trial", "duration", measured)),
            OPTION)
        .bind(Plan.class);
  }

  /**
   * A fixed world would let each trial warm the cache for the next, and for the run. A prefilled
   * one is meant to be warm, and stays.
   */
  private @Nullable String trialWorld() {
    World world = ((PolygraphTraffic) plan.workloads().get(0).traffic()).model().world();
    return world.id() == null || world.prefilled() > 0 ? null : UUID.randomUUID().toString();
  }
}
