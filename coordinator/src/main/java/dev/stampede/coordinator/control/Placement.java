package dev.stampede.coordinator.control;

import dev.stampede.plan.Workload;
import dev.stampede.schedule.LaneId;
import dev.stampede.schedule.Layout;
import dev.stampede.schedule.Members;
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

/** Which node carries each lane: at first as laid out, and then as nodes are lost. */
final class Placement {
  private final Layout layout;
  private final List<List<LaneId>> carried = new ArrayList<>();
  private final Map<LaneId, Members> members = new HashMap<>();

  Placement(Layout layout) {
    this.layout = layout;
    for (int node = 0; node < layout.nodes().size(); node++) {
      carried.add(new ArrayList<>(layout.lanes(node)));
    }
  }

  Layout layout() {
    return layout;
  }

  /** Adds up some figure of each of a node's lanes. */
  double sum(int node, ToDoubleBiFunction<Workload, Members> figure) {
    return carried.get(node).stream()
        .mapToDouble(
            lane ->
                figure.applyAsDouble(
                    layout.workload(lane), members.computeIfAbsent(lane, layout::members)))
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
   * Gives each of a node's lanes to the other that has the least of that workload for its weight.
   * Lanes move whole, so that their clients keep their numbers, keys and objects.
   */
  Map<Integer, List<LaneId>> move(int node, List<Integer> others) {
    Map<Integer, List<LaneId>> moved = new TreeMap<>();
    for (LaneId lane : carried.set(node, new ArrayList<>())) {
      Workload workload = layout.workload(lane);
      int heir =
          able(workload, others)
              .min(
                  Comparator.<Integer>comparingDouble(other -> burden(other, workload::equals))
                      .thenComparingDouble(other -> burden(other, any -> true)))
              .orElseThrow();
      carried.get(heir).add(lane);
      moved.computeIfAbsent(heir, unused -> new ArrayList<>()).add(lane);
    }
    return moved;
  }

  private Stream<Integer> able(Workload workload, List<Integer> nodes) {
    return nodes.stream().filter(node -> layout.nodes().get(node).serves(workload));
  }

  private double burden(int node, Predicate<Workload> counted) {
    return sum(node, (workload, clients) -> counted.test(workload) ? clients.size() : 0)
        / layout.nodes().get(node).weight();
  }
}
