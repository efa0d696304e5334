package dev.stampede.coordinator;

import dev.stampede.schedule.Capacity;
import java.util.Map;

/** A node in the registry. */
public record NodeStatus(
    String name, String address, State state, int threads, int weight, Map<String, String> labels) {
  /** A silent node is given no run, and is soon forgotten. */
  public enum State {
    IDLE,
    BUSY,
    SILENT
  }

  static NodeStatus of(NodeRegistry.Entry entry, boolean busy, long now) {
    Capacity capacity = entry.offer().capacity();
    return new NodeStatus(
        entry.name(),
        entry.node().path().address().hostPort().replaceFirst(".*@", ""),
        now - entry.heard() >= NodeRegistry.FRESH_NANOS
            ? State.SILENT
            : busy ? State.BUSY : State.IDLE,
        capacity.threads(),
        capacity.weight(),
        capacity.labels());
  }
}
