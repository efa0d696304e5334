package dev.stampede.plan;

import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Default;
import dev.stampede.document.Inline;
import dev.stampede.document.Trees;
import dev.stampede.input.InputException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of a run.
 *
 * @param load the factor on every workload's rate
 * @param population the share of each workload's clients that is active. Each active client keeps
 *     its part of the rate.
 * @param settings the fields that protocols add
 * @param measured false leaves the phase out of the total, the thresholds and the verdict
 */
public record Phase(
    @Default("main") String name,
    @Inline Goal goal,
    @Default("100%") Ramp load,
    @Default("100%") Ramp population,
    @Inline List<PhaseSettings> settings,
    @Default("true") boolean measured) {

  /** The name of the phase that a plan starts with when a workload preloads and it has none. */
  static final String PRELOAD = "preload";

  private static final ClassValue<Object> DEFAULT_SETTINGS =
      new ClassValue<>() {
        @Override
        protected Object computeValue(Class<?> type) {
          return Binder.bind(type, Trees.of(Map.of(), type.getName()), BindContext.NONE);
        }
      };

  public Phase {
    Plan.checkName(name);
    settings = List.copyOf(settings);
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
    for (PhaseSettings each : settings) {
      each.ramps().forEach((field, ramp) -> checkCourse(field, ramp, goal));
    }
  }

  static Phase preload() {
    return Binder.bind(
        Phase.class, Trees.of(Map.of("name", PRELOAD, "preload", true), PRELOAD), BindContext.NONE);
  }

  /**
   * One protocol's fields, or their defaults. It allocates nothing, so the request path may call
   * it.
   */
  public <T extends PhaseSettings> T settings(Class<T> type) {
    for (int i = 0; i < settings.size(); i++) {
      if (type.isInstance(settings.get(i))) {
        return type.cast(settings.get(i));
      }
    }
    return type.cast(DEFAULT_SETTINGS.get(type));
  }

  /** See {@link PhaseSettings#holdsWhile}. */
  public @Nullable String holdsWhile() {
    for (int i = 0; i < settings.size(); i++) {
      if (settings.get(i).holdsWhile() != null) {
        return settings.get(i).holdsWhile();
      }
    }
    return null;
  }

  /** How long it lasts at most, if that is known before it runs. */
  public @Nullable Duration longest() {
    return holdsWhile() != null ? null : goal.duration();
  }

  /**
   * Whether quotas make its goal exact. They cannot when the phase may outlast the goal, or when
   * the clients that hold a quota may be retired before they have used it.
   */
  public boolean hasQuota() {
    return goal.counted()
        && holdsWhile() == null
        && (goal.duration() != null || population.steady());
  }

  /** Whether a factor moves as a count grows, since there is no duration for it to follow. */
  public boolean rampsAlongCount() {
    return goal.duration() == null
        && !Stream.concat(
                Stream.of(load, population),
                settings.stream().flatMap(each -> each.ramps().values().stream()))
            .allMatch(Ramp::steady);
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
