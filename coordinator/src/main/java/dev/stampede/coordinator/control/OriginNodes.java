package dev.stampede.coordinator.control;

import dev.stampede.cluster.NodeOrder;
import dev.stampede.schedule.Layout;
import java.util.List;
import java.util.OptionalLong;

/**
 * Orders a run's origins: they all listen before any node prepares, and stop only when no node has
 * a request in flight.
 */
final class OriginNodes {
  private final Layout layout;
  private final RunNodes nodes;
  private final RunControl.Effects effects;
  private final List<Integer> hosts;
  private int listening;
  private boolean stopped;

  OriginNodes(Layout layout, RunNodes nodes, RunControl.Effects effects) {
    this.layout = layout;
    this.nodes = nodes;
    this.effects = effects;
    this.hosts = layout.originNodes();
  }

  /** Starts the origins, or has the nodes prepare if there is none. */
  void begin() {
    for (int node = 0; !hosts.isEmpty() && node < nodes.size(); node++) {
      // A node that has had no order answers no heartbeat, and would be lost behind a slow origin.
      effects.order(
          node, runOn(node) ? new NodeOrder.StartOrigin(layout) : new NodeOrder.AwaitOrigin());
    }
    prepareIfListening();
  }

  void onStarted() {
    listening++;
    prepareIfListening();
  }

  void stopIfDrained() {
    if (!stopped && nodes.all(node -> node.done || node.drained)) {
      stopped = true;
      hosts.stream()
          .filter(node -> !nodes.get(node).done)
          .forEach(node -> effects.order(node, new NodeOrder.StopOrigin()));
    }
  }

  boolean runOn(int node) {
    return hosts.contains(node);
  }

  /** No other node takes over an origin, since the cache knows it by its address. */
  boolean anyLost() {
    return missingFrom().isPresent();
  }

  /** The instant from which the counts of some origin are missing, if there is one. */
  OptionalLong missingFrom() {
    return hosts.stream()
        .map(nodes::get)
        .filter(node -> node.lost)
        .mapToLong(node -> node.reportedUntil)
        .min();
  }

  private void prepareIfListening() {
    if (listening == hosts.size()) {
      nodes.orderAll(node -> new NodeOrder.Prepare(layout));
    }
  }
}
