package dev.stampede.coordinator.live;

import dev.stampede.results.Figures;
import dev.stampede.results.report.Charts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A run that is going, as the live page shows it.
 *
 * @param plannedSeconds its whole length, or null while that is not known
 * @param latest its last interval
 * @param total all its intervals so far, measured or not
 */
record LiveRun(
    String id,
    String name,
    String phase,
    @Nullable Double plannedSeconds,
    Figures latest,
    Figures total,
    List<NodeLoad> nodes,
    Charts charts) {

  /** One node in the last interval. Busy is a share from 0 to 1. */
  record NodeLoad(String name, boolean lost, double throughput, double busy) {}
}
