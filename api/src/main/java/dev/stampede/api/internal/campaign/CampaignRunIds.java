package dev.stampede.api.internal.campaign;

import dev.stampede.coordinator.RunState;
import dev.stampede.coordinator.api.RunStatus;
import dev.stampede.results.Stop;
import dev.stampede.results.Verdict;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Gives each run its id on a standing cluster. The ids follow from the campaign and from what the
 * cluster already knows, never from this machine's disk, so a client that starts afresh finds its
 * runs and sends none twice.
 */
final class CampaignRunIds {
  private final String prefix;
  private final Map<String, RunStatus> known = new HashMap<>();
  private final BiPredicate<Verdict, Stop> again;

  /** An attempt whose ending matches {@code again} is followed by a new one. */
  CampaignRunIds(String prefix, List<RunStatus> onCluster, BiPredicate<Verdict, Stop> again) {
    this.prefix = prefix;
    this.again = again;
    // A rejected run sent nothing, and its id is free.
    onCluster.stream()
        .filter(run -> run.state() != RunState.REJECTED)
        .forEach(run -> known.put(run.id(), run));
  }

  String id(PlannedRun slot) {
    int attempt = 1;
    while (known.containsKey(id(slot, attempt + 1)) || spoilt(known.get(id(slot, attempt)))) {
      attempt++;
    }
    return id(slot, attempt);
  }

  /** Whether an earlier client submitted the run, so that it only needs collecting. */
  boolean submitted(PlannedRun slot) {
    return known.containsKey(id(slot));
  }

  /** Whether the run had ended before this client came. */
  boolean over(PlannedRun slot) {
    RunStatus run = known.get(id(slot));
    return run != null && run.state().over();
  }

  /** Whether the cluster had any of the campaign's runs. */
  boolean any() {
    return !known.isEmpty();
  }

  private boolean spoilt(@Nullable RunStatus run) {
    return run != null
        && run.verdict() != null
        && run.stop() != null
        && again.test(run.verdict(), run.stop());
  }

  private String id(PlannedRun slot, int attempt) {
    return prefix + slot.key() + (attempt == 1 ? "" : "-" + attempt);
  }
}
