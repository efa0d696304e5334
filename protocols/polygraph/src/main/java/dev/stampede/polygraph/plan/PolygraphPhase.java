package dev.stampede.polygraph.plan;

import dev.stampede.document.Default;
import dev.stampede.input.InputException;
import dev.stampede.plan.Phase;
import dev.stampede.plan.PhaseSettings;
import dev.stampede.plan.Ramp;
import dev.stampede.plan.Workload;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a phase that only robots act on.
 *
 * @param recurrence the factor on the chance that a robot repeats an object
 * @param specialRequests the factor on the share of its requests that are not basic
 * @param awaitWorkingSet keeps the phase going past its goal until the working set is frozen
 */
public record PolygraphPhase(
    @Default("100%") Ramp recurrence,
    @Default("100%") Ramp specialRequests,
    @Default("false") boolean awaitWorkingSet)
    implements PhaseSettings {
  /** Counts the requests sent while a working set that has a limit was still growing. */
  public static final String BEFORE_FREEZE = "before_freeze";

  public static PolygraphPhase of(Phase phase) {
    return phase.settings(PolygraphPhase.class);
  }

  @Override
  public Map<String, Ramp> ramps() {
    return new TreeMap<>(Map.of("recurrence", recurrence, "special_requests", specialRequests));
  }

  @Override
  public @Nullable String holdsWhile() {
    return awaitWorkingSet ? BEFORE_FREEZE : null;
  }

  @Override
  public List<String> describe() {
    return Stream.of(
            recurrence.equals(Ramp.FULL) ? "" : "recurrence " + recurrence,
            specialRequests.equals(Ramp.FULL) ? "" : "special requests " + specialRequests,
            awaitWorkingSet ? "and on until the working set is frozen" : "")
        .filter(words -> !words.isEmpty())
        .toList();
  }

  @Override
  public void check(Phase phase, List<Workload> workloads) {
    List<PolygraphTraffic> robots =
        workloads.stream()
            .map(Workload::traffic)
            .filter(PolygraphTraffic.class::isInstance)
            .map(PolygraphTraffic.class::cast)
            .toList();
    ramps()
        .forEach(
            (field, ramp) ->
                InputException.check(
                    !robots.isEmpty() || ramp.equals(Ramp.FULL),
                    field,
                    "only a polygraph workload has this factor, and the plan has none."));
    if (awaitWorkingSet) {
      String field = "await_working_set";
      InputException.check(!phase.goal().preload(), field, "a preload has no working set.");
      InputException.check(
          phase.load().to() * phase.population().to() > 0,
          field,
          "a phase that ends with no load could wait for ever for the working set.");
      InputException.check(
          robots.stream().anyMatch(each -> each.model().popularity().freezes()),
          field,
          "the working set has no limit, so it would never freeze. Give it one.");
    }
  }
}
