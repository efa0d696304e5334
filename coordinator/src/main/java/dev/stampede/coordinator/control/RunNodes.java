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
  private final List<RunNode> members;
  private final RunControl.Effects effects;
  private final List<SharedCounter> marks = new ArrayList<>();

  RunNodes(List<String> names, RunControl.Effects effects) {
    this.members = names.stream().map(RunNode::new).toList();
    this.effects = effects;
  }

  RunNode get(int node) {
    return members.get(node);
  }

  int size() {
    return members.size();
  }

  boolean all(Predicate<RunNode> condition) {
    return members.stream().allMatch(condition);
  }

  List<Integer> which(Predicate<RunNode> condition) {
    return IntStream.range(0, size()).filter(node -> condition.test(get(node))).boxed().toList();
  }

  List<Participant> participants() {
    return members.stream().map(RunNode::participant).toList();
  }

  /** Ctrl-C reaches local nodes too. One that then delivered its last report was not lost. */
  void excuseLeavers() {
    members.forEach(member -> member.lost = member.writtenOff);
  }

  long slowestRoundTrip() {
    return members.stream().mapToLong(member -> member.clock.roundTrip()).max().orElse(0);
  }

  void ping(int node) {
    effects.ping(node, get(node).heard);
  }

  void orderAll(Function<RunNode, NodeOrder> order) {
    which(member -> !member.released).forEach(node -> effects.order(node, order.apply(get(node))));
  }

  void handOver(int successor, List<ShardId> shards) {
    get(successor).inherited += shards.size();
    effects.order(successor, new NodeOrder.Adopt(shards));
  }

  /** Whether the shards of every lost node are being sent again. */
  boolean covered() {
    return all(member -> member.lost || member.adopted == member.inherited);
  }

  /** Keeps a mark for the next relay. */
  void hold(SharedCounter mark) {
    marks.add(mark);
  }

  void relayMarks() {
    if (!marks.isEmpty()) {
      NodeOrder order = new NodeOrder.SharedCounters(List.copyOf(marks));
      marks.clear();
      which(member -> !member.done).forEach(node -> effects.order(node, order));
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
