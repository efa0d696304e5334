package dev.stampede.plan;

import dev.stampede.document.Default;
import dev.stampede.document.Inline;
import dev.stampede.input.InputException;

/**
 * One stretch of a run.
 *
 * @param load the factor on every workload's rate
 * @param population the share of each workload's clients that is active. Each active client keeps
 *     its part of the rate.
 * @param measured false leaves the phase out of the total, the thresholds and the verdict
 */
public record Phase(
    @Default("main") String name,
    @Inline Goal goal,
    @Default("100%") Ramp load,
    @Default("100%") Ramp population,
    @Default("true") boolean measured) {

  /** What a plan starts with when a workload preloads and the plan has no such phase. */
  static final Phase PRELOAD =
      new Phase("preload", new Goal(null, null, null, null, true), Ramp.FULL, Ramp.FULL, false);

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
      measured = false;
    }
  }

  private static void checkEnds(String field, Ramp ramp, Goal goal) {
    InputException.check(
        goal.duration() != null || ramp.steady(),
        field,
        "a ramp runs along a duration. Give the phase one.");
    InputException.check(
        goal.duration() != null || ramp.highest() > 0,
        field,
        "with no " + field + " the phase would never end. Give it a duration.");
  }
}
