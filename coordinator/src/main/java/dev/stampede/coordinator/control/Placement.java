package dev.stampede.coordinator.control;

import dev.stampede.plan.Workload;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.schedule.Layout;
import dev.stampede.schedule.ShardId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/** Which node carries each shard: at first as laid out, and then as nodes are lost. */
final class Placement {
  private final Layout layout;
  private final List<List<ShardId>> carried = new ArrayList<>();
  private final Map<ShardId, ClientPartition> partition = new HashMap<>();

  Placement(Layout layout) {
    this.layout = layout;
    for (int node = 0; node < layout.nodes().size(); node++) {
      carried.add(new ArrayList<>(layout.shards(node)));
    }
  }

  Layout layout() {
    return layout;
  }

  /** Adds up some figure of each of a node's shards. */
  double sum(int node, ToDoubleBiFunction<Workload, ClientPartition> figure) {
    return carried.get(node).stream()
        .mapToDouble(
            shard ->
                figure.applyAsDouble(
                    layout.workload(shard), partition.computeIfAbsent(shard, layout::partition)))
        .sum();
  }

  /** A workload of this node's that none of the others has the labels for. */
  Optional<Workload> orphan(int node, List<Integer> others) {
    return carried.get(node).stream()
        .map(layout::workload)
        .filter(workload -> able(workload, others).findAny().isEmpty())
        .findFirst();
  }

  /**
   * Gives each of a node's shards to the other that has the least of that workload for its weight.
   * Shards move whole, so that their clients keep their numbers, keys and objects.
   */
  Map<Integer, List<ShardId>> move(int node, List<Integer> others) {
    Map<Integer, List<ShardId>> moved = new TreeMap<>();
    for (ShardId shard : carried.set(node, new ArrayList<>())) {
      Workload workload = layout.workload(shard);
      int successor =
          able(workload, others)
              .min(
                  Comparator.<Integer>comparingDouble(other -> burden(other, workload::equals))
                      .thenComparingDouble(other -> burden(other, any -> true)))
              .orElseThrow();
      carried.get(successor).add(shard);
      moved.computeIfAbsent(successor, unused -> new ArrayList<>()).add(shard);
    }
    return moved;
  }

  private Stream<Integer> able(Workload workload, List<Integer> nodes) {
    return nodes.stream().filter(layout.carriers(workload)::test);
  }

  private double burden(int node, Predicate<Workload> counted) {
    return sum(node, (workload, clients) -> counted.test(workload) ? clients.size() : 0)
        / layout.nodes().get(node).weight();
  }
}
