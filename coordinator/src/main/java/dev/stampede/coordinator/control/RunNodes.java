package dev.stampede.coordinator.control;

import dev.stampede.cluster.NodeOrder;
import dev.stampede.results.Participant;
import dev.stampede.schedule.ShardId;
import dev.stampede.schedule.SharedCounter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A run's nodes, by index, and which of them each order goes to. */
final class RunNodes {
  private final List<RunNode> runNodes;
  private final RunControl.Effects effects;
  private final List<SharedCounter> counters = new ArrayList<>();

  RunNodes(List<String> names, RunControl.Effects effects) {
    this.runNodes = names.stream().map(RunNode::new).toList();
    this.effects = effects;
  }

  RunNode get(int node) {
    return runNodes.get(node);
  }

  int size() {
    return runNodes.size();
  }

  boolean all(Predicate<RunNode> condition) {
    return runNodes.stream().allMatch(condition);
  }

  List<Integer> which(Predicate<RunNode> condition) {
    return IntStream.range(0, size()).filter(node -> condition.test(get(node))).boxed().toList();
  }

  List<Participant> participants() {
    return runNodes.stream().map(RunNode::participant).toList();
  }

  /** Ctrl-C reaches local nodes too. One that then delivered its last report was not lost. */
  void excuseLeavers() {
    runNodes.forEach(runNode -> runNode.lost = runNode.writtenOff);
  }

  long slowestRoundTrip() {
    return runNodes.stream().mapToLong(runNode -> runNode.clock.roundTrip()).max().orElse(0);
  }

  void ping(int node) {
    effects.ping(node, get(node).heard);
  }

  void orderAll(Function<RunNode, NodeOrder> order) {
    which(runNode -> !runNode.released)
        .forEach(node -> effects.order(node, order.apply(get(node))));
  }

  void handOver(int successor, List<ShardId> shards) {
    get(successor).inherited += shards.size();
    effects.order(successor, new NodeOrder.Adopt(shards));
  }

  /** Whether the shards of every lost node are being sent again. */
  boolean covered() {
    return all(runNode -> runNode.lost || runNode.adopted == runNode.inherited);
  }

  /** Keeps a shared counter for the next relay. */
  void hold(SharedCounter counter) {
    counters.add(counter);
  }

  void relayCounters() {
    if (!counters.isEmpty()) {
      NodeOrder order = new NodeOrder.SharedCounters(List.copyOf(counters));
      counters.clear();
      which(runNode -> !runNode.done).forEach(node -> effects.order(node, order));
    }
  }

  void release(int node) {
    if (!get(node).released) {
      get(node).released = true;
      effects.order(node, new NodeOrder.Release());
    }
  }

  void releaseAll() {
    IntStream.range(0, size()).forEach(this::release);
  }
}
