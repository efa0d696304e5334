package dev.stampede.polygraph.plan;

import dev.stampede.input.InputException;
import dev.stampede.plan.Phase;
import dev.stampede.plan.PhaseSettings;
import dev.stampede.plan.Workload;
import dev.stampede.polygraph.world.OriginConditions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The field of a phase that the plan's origin acts on.
 *
 * @param origin what differs from the plan's {@code origin} section, for this phase alone
 */
public record OriginPhase(@Nullable OriginConditions origin) implements PhaseSettings {
  @Override
  public boolean changesOrigin() {
    return origin != null;
  }

  @Override
  public List<String> describe() {
    return origin == null
        ? List.of()
        : origin.describe().stream().map(words -> "origin " + words).toList();
  }

  @Override
  public void check(Phase phase, List<Workload> workloads) {
    InputException.check(
        !OriginConditions.NONE.equals(origin),
        "origin",
        "this changes nothing. To lift a condition, write delay: 0s, bandwidth: unlimited or errors: 0.");
  }
}
