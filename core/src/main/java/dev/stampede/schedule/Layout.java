package dev.stampede.schedule;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a plan's clients fall on nodes and their event loops. Every node works out the same one.
 *
 * @param offered the event loops that each node takes unless the plan says otherwise
 */
public record Layout(Plan plan, List<Integer> offered) {
  public Layout {
    offered = List.copyOf(offered);
  }

  public Members members(Workload workload, int node) {
    return Members.all(workload.concurrency()).part(node, offered.size());
  }

  /** A node's event loops: no more than it has clients for. */
  public int threads(int node) {
    int busiest =
        plan.workloads().stream().mapToInt(each -> members(each, node).size()).max().orElse(0);
    return Math.max(1, Math.min(busiest, requireNonNullElse(plan.threads(), offered.get(node))));
  }

  /** The place of the lane on one of a node's loops. */
  public LanePlace place(Workload workload, int node, int loop) {
    return new LanePlace(lanesBefore(workload, node) + loop, lanesBefore(workload, offered.size()));
  }

  private int lanesBefore(Workload workload, int node) {
    return IntStream.range(0, node)
        .map(each -> Math.min(threads(each), members(workload, each).size()))
        .sum();
  }
}
