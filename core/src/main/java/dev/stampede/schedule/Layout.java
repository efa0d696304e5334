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

  public ClientPartition partition(Workload workload, int node) {
    int[] weights =
        nodes.stream().mapToInt(each -> each.serves(workload) ? each.weight() : 0).toArray();
    return ClientPartition.dealt(workload.concurrency(), node, weights);
  }

  public ClientPartition partition(ShardId shard) {
    return partition(workload(shard), shard.node()).part(shard.loop(), threads(shard.node()));
  }

  public Workload workload(ShardId shard) {
    return plan.workloads().get(shard.workload());
  }

  /** A node's event loops: no more than it has clients for. */
  public int threads(int node) {
    int busiest =
        plan.workloads().stream().mapToInt(each -> partition(each, node).size()).max().orElse(0);
    return Math.max(
        1, Math.min(busiest, requireNonNullElse(plan.threads(), nodes.get(node).threads())));
  }

  /** A node's shards, loop by loop. Each has at least one client. */
  public List<ShardId> shards(int node) {
    int[] clients =
        plan.workloads().stream().mapToInt(each -> partition(each, node).size()).toArray();
    return IntStream.range(0, threads(node))
        .boxed()
        .flatMap(
            loop ->
                IntStream.range(0, clients.length)
                    .filter(workload -> loop < clients[workload])
                    .mapToObj(workload -> new ShardId(workload, node, loop)))
        .toList();
  }

  public ShardIndex index(ShardId shard) {
    Workload workload = workload(shard);
    return new ShardIndex(
        shardsBefore(workload, shard.node()) + shard.loop(), shardsBefore(workload, nodes.size()));
  }

  private int shardsBefore(Workload workload, int node) {
    return IntStream.range(0, node)
        .map(
            each ->
                Math.min(
                    requireNonNullElse(plan.threads(), nodes.get(each).threads()),
                    partition(workload, each).size()))
        .sum();
  }
}
