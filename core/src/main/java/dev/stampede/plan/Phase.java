package dev.stampede.plan;

import dev.stampede.document.Default;
import dev.stampede.document.Inline;
import dev.stampede.input.InputException;
import java.time.Duration;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of a run.
 *
 * @param load the factor on every workload's rate
 * @param population the share of each workload's clients that is active. Each active client keeps
 *     its part of the rate.
 * @param recurrence the factor on the chance that a Polygraph robot repeats an object
 * @param specialRequests the factor on the share of its requests that are not basic
 * @param awaitWorkingSet keeps the phase going past its goal until the working set is frozen
 * @param measured false leaves the phase out of the total, the thresholds and the verdict
 */
public record Phase(
    @Default("main") String name,
    @Inline Goal goal,
    @Default("100%") Ramp load,
    @Default("100%") Ramp population,
    @Default("100%") Ramp recurrence,
    @Default("100%") Ramp specialRequests,
    @Default("false") boolean awaitWorkingSet,
    @Default("true") boolean measured) {

  /** What a plan starts with when a workload preloads and the plan has no such phase. */
  static final Phase PRELOAD =
      new Phase(
          "preload",
          new Goal(null, null, null, null, null, true),
          Ramp.FULL,
          Ramp.FULL,
          Ramp.FULL,
          Ramp.FULL,
          false,
          false);

  public Phase {
    Plan.checkName(name);
    InputException.check(population.highest() <= 1, "population", "population cannot exceed 100%.");
    checkEnds("load", load, goal);
    checkEnds("population", population, goal);
    if (goal.preload()) {
      InputException.check(
          load.equals(Ramp.FULL) && population.equals(Ramp.FULL),
          "preload",
          "a preload runs every client flat out, and takes no load or population.");
      InputException.check(!awaitWorkingSet, "await_working_set", "a preload has no working set.");
      measured = false;
    }
    checkCourse("recurrence", recurrence, goal);
    checkCourse("special_requests", specialRequests, goal);
    InputException.check(
        !awaitWorkingSet || load.to() * population.to() > 0,
        "await_working_set",
        "a phase that ends with no load could wait for ever for the working set.");
  }

  /** How long it lasts at most, if that is known before it runs. */
  public @Nullable Duration longest() {
    return awaitWorkingSet ? null : goal.duration();
  }

  /**
   * Whether quotas make its goal exact. They cannot when the phase may outlast the goal, or when
   * the clients that hold a quota may be retired before they have used it.
   */
  public boolean leased() {
    return goal.counted() && !awaitWorkingSet && (goal.duration() != null || population.steady());
  }

  /** Whether a factor moves as a count grows, since there is no duration for it to follow. */
  public boolean rampsAlongCount() {
    return goal.duration() == null
        && !Stream.of(load, population, recurrence, specialRequests).allMatch(Ramp::steady);
  }

  private static void checkCourse(String field, Ramp ramp, Goal goal) {
    InputException.check(
        ramp.steady() || goal.duration() != null || goal.counted() || goal.fill() != null,
        field,
        "a ramp runs along a duration, a number of requests or a fill. Give the phase one.");
  }

  private static void checkEnds(String field, Ramp ramp, Goal goal) {
    checkCourse(field, ramp, goal);
    InputException.check(
        goal.duration() != null || ramp.from() > 0,
        field,
        "with no " + field + " the phase would never end. Give it a duration.");
  }
}
