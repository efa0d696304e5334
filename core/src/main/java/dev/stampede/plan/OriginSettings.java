package dev.stampede.plan;

import java.util.List;

/** Fields that a {@link Protocol} adds to a plan's {@code origin}, which it then serves. */
public interface OriginSettings {
  /** The records of all protocols, for the binder. */
  static List<Class<? extends OriginSettings>> variants() {
    return Protocols.collect(Protocol::originSettings);
  }

  /** A few words on each field that is not at its default. */
  List<String> describe();

  /** Refuses what does not fit the plan's workloads, naming the field. */
  default void check(List<Workload> workloads) {}
}
