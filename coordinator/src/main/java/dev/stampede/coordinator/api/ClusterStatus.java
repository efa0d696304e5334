package dev.stampede.coordinator.api;

import dev.stampede.coordinator.NodeStatus;
import java.util.List;

/**
 * The cluster at one moment.
 *
 * @param queue the runs that have not ended, in the order in which they run
 */
public record ClusterStatus(String version, List<NodeStatus> nodes, List<RunStatus> queue) {}
