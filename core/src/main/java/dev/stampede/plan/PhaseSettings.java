package dev.stampede.plan;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Fields that a {@link Protocol} adds to every phase. Each needs a default that changes nothing.
 */
public interface PhaseSettings {
  /** The records of all protocols, for the binder. */
  static List<Class<? extends PhaseSettings>> variants() {
    return Protocols.collect(Protocol::phaseSettings);
  }

  /** Its factors that may move during the phase, by their keys. */
  default Map<String, Ramp> ramps() {
    return Map.of();
  }

  /** A counter that keeps the phase going past its goal until an interval passes without it. */
  default @Nullable String holdsWhile() {
    return null;
  }

  /** Whether it changes how the plan's origin behaves, under the key {@code origin}. */
  default boolean changesOrigin() {
    return false;
  }

  /** A few words on each field that is not at its default. */
  List<String> describe();

  /** Refuses what does not fit the phase or the plan's workloads, naming the field. */
  void check(Phase phase, List<Workload> workloads);
}
