package dev.stampede.schedule;

import dev.stampede.plan.OriginSection;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a plan's clients fall on nodes and their event loops. Every node works out the same one. */
public record Layout(Plan plan, List<Capacity> nodes) {
  /** Fewer requests a second than this leave a loop idle nearly all the time. */
  private static final double RATE_FOR_ANOTHER_LOOP = 2_000;

  /** Up to this rate for each loop, a core is better left to the compiler and the reports. */
  private static final double EASY_RATE = 25_000;

  public Layout {
    nodes = List.copyOf(nodes);
  }

  /** The nodes that serve the plan's origin, in order. */
  public List<Integer> originNodes() {
    OriginSection origin = plan.origin();
    return origin == null
        ? List.of()
        : origin.hosts(
            IntStream.range(0, nodes.size()).boxed().toList(), node -> nodes.get(node).labels());
  }

  /** Which nodes may carry a workload's clients. */
  public IntPredicate carriers(Workload workload) {
    List<Integer> apart =
        plan.origin() != null && plan.origin().dedicated() ? originNodes() : List.of();
    return node -> nodes.get(node).serves(workload) && !apart.contains(node);
  }

  public ClientPartition partition(Workload workload, int node) {
    IntPredicate carries = carriers(workload);
    int[] weights =
        IntStream.range(0, nodes.size())
            .map(each -> carries.test(each) ? nodes.get(each).weight() : 0)
            .toArray();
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
    return Math.max(1, Math.min(busiest, plan.threads() != null ? plan.threads() : needed(node)));
  }

  /** One for each core, unless every workload has a rate and fewer will carry the highest. */
  private int needed(int node) {
    int cores = nodes.get(node).threads();
    double rate = highestRate(node);
    if (Double.isInfinite(rate)) {
      // A log's rate is not known, and may be anything.
      return carried(node).allMatch(Workload::openLoop) ? cores - 1 : cores;
    }
    return rate > EASY_RATE * (cores - 1)
        ? cores
        : (int) Math.min(cores - 1, Math.ceil(rate / RATE_FOR_ANOTHER_LOOP));
  }

  /** Whether a node's rates are known, and leave its loops much time to spare. */
  public boolean lightLoad(int node) {
    return highestRate(node) <= EASY_RATE * threads(node);
  }

  /** In requests a second. It is infinite if a workload has no rate. */
  private double highestRate(int node) {
    double load =
        plan.phases().stream().mapToDouble(phase -> phase.load().highest()).max().orElse(1);
    return carried(node)
        .mapToDouble(
            each ->
                each.rate() == null
                    ? Double.POSITIVE_INFINITY
                    : load
                        * each.rate().perSecond()
                        * partition(each, node).size()
                        / each.concurrency())
        .sum();
  }

  private Stream<Workload> carried(int node) {
    return plan.workloads().stream().filter(each -> partition(each, node).size() > 0);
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
        .map(each -> Math.min(threads(each), partition(workload, each).size()))
        .sum();
  }
}
