package dev.stampede.plan;

import dev.stampede.input.InputException;
import dev.stampede.units.Speed;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a workload sends the lines of a trace.
 *
 * @param file null when the trace is in the plan
 * @param speed sends each line when it is due by the log, and the log only once
 * @param byKey keeps the lines of each key in order, where otherwise they are dealt in turn
 */
public record Replay(@Nullable TraceFile file, @Nullable Speed speed, boolean byKey) {
  /**
   * Whether a phase's goal is the next so many lines of a trace. Each shard then sends those that
   * fall to it, and needs no quota from the coordinator.
   */
  public static boolean countsLines(List<Workload> workloads, Phase phase) {
    return workloads.size() == 1
        && workloads.get(0).traffic().replay() != null
        && phase.hasQuota()
        && phase.goal().requests() != null
        && phase.goal().successes() == null
        && phase.population().equals(Ramp.FULL);
  }

  /** Refuses a phase that would leave lines with clients that cannot send them. */
  static void check(Phase phase, List<Workload> workloads, String path) {
    for (Workload workload : workloads) {
      Replay replay = workload.traffic().replay();
      if (replay == null || (replay.speed == null && !replay.byKey)) {
        continue;
      }
      String kind = replay.speed != null ? "a replay with a speed" : "a replay of keys";
      InputException.check(
          phase.population().equals(Ramp.FULL),
          path + "population",
          kind + " gives lines to every client, so it takes no population.");
      InputException.check(
          !phase.hasQuota() || countsLines(workloads, phase),
          path + (phase.goal().successes() != null ? "successes" : "requests"),
          kind + " ends on a duration or, as a plan's only workload, on a number of requests.");
    }
  }
}
