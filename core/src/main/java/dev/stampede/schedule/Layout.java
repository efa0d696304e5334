package dev.stampede.schedule;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import java.util.List;
import java.util.stream.IntStream;

/** How a plan's clients fall on nodes and their event loops. Every node works out the same one. */
public record Layout(Plan plan, List<Capacity> nodes) {
  public Layout {
    nodes = List.copyOf(nodes);
  }

  public Members members(Workload workload, int node) {
    int[] weights =
        nodes.stream().mapToInt(each -> each.serves(workload) ? each.weight() : 0).toArray();
    return Members.dealt(workload.concurrency(), node, weights);
  }

  public Members members(LaneId lane) {
    return members(workload(lane), lane.node()).part(lane.loop(), threads(lane.node()));
  }

  public Workload workload(LaneId lane) {
    return plan.workloads().get(lane.workload());
  }

  /** A node's event loops: no more than it has clients for. */
  public int threads(int node) {
    int busiest =
        plan.workloads().stream().mapToInt(each -> members(each, node).size()).max().orElse(0);
    return Math.max(
        1, Math.min(busiest, requireNonNullElse(plan.threads(), nodes.get(node).threads())));
  }

  /** A node's lanes, loop by loop. Each has at least one client. */
  public List<LaneId> lanes(int node) {
    int[] clients =
        plan.workloads().stream().mapToInt(each -> members(each, node).size()).toArray();
    return IntStream.range(0, threads(node))
        .boxed()
        .flatMap(
            loop ->
                IntStream.range(0, clients.length)
                    .filter(workload -> loop < clients[workload])
                    .mapToObj(workload -> new LaneId(workload, node, loop)))
        .toList();
  }

  public LanePlace place(LaneId lane) {
    Workload workload = workload(lane);
    return new LanePlace(
        lanesBefore(workload, lane.node()) + lane.loop(), lanesBefore(workload, nodes.size()));
  }

  private int lanesBefore(Workload workload, int node) {
    return IntStream.range(0, node)
        .map(
            each ->
                Math.min(
                    requireNonNullElse(plan.threads(), nodes.get(each).threads()),
                    members(workload, each).size()))
        .sum();
  }
}
