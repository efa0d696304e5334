package dev.stampede.coordinator.control;

import dev.stampede.cluster.NodeReport;
import dev.stampede.results.Participant;
import org.jspecify.annotations.Nullable;

/** What a run knows of one of its nodes. */
final class RunNode {
  final String name;
  final ClockOffset clock = new ClockOffset();
  NodeReport.@Nullable Ready ready;
  NodeReport.Handler handler = new NodeReport.Handler(null, null);

  /** The newest reading of its clock. */
  @Nullable Long heard;

  /** Why it is leaving, while its last sample is on the way. */
  @Nullable String farewell;

  /** The instant up to which its samples reach. */
  long reportedUntil;

  /** The shards of lost nodes that it was given, and how many of those it has started. */
  int inherited;

  int adopted;
  int silentBeats;
  boolean lost;
  boolean writtenOff;
  boolean drained;
  boolean done;
  boolean released;

  RunNode(String name) {
    this.name = name;
  }

  /** A node that is leaving has a fixed time for its last sample, whatever else it sends. */
  void heardFrom() {
    silentBeats = lost ? silentBeats : 0;
  }

  boolean active() {
    return !lost && !done;
  }

  Participant participant() {
    return new Participant(
        name,
        ready == null ? "" : ready.transport(),
        handler.name(),
        handler.fallback(),
        ready == null ? 0 : ready.threads(),
        lost);
  }
}
