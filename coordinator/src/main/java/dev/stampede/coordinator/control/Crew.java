package dev.stampede.coordinator.control;

import dev.stampede.coordinator.result.Participant;
import dev.stampede.protocols.cluster.Order;
import dev.stampede.schedule.LaneId;
import dev.stampede.schedule.Mark;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A run's nodes, by index, and which of them each order goes to. */
final class Crew {
  private final List<Member> members;
  private final RunControl.Effects effects;
  private final List<Mark> marks = new ArrayList<>();

  Crew(List<String> names, RunControl.Effects effects) {
    this.members = names.stream().map(Member::new).toList();
    this.effects = effects;
  }

  Member get(int node) {
    return members.get(node);
  }

  int size() {
    return members.size();
  }

  boolean all(Predicate<Member> condition) {
    return members.stream().allMatch(condition);
  }

  List<Integer> which(Predicate<Member> condition) {
    return IntStream.range(0, size()).filter(node -> condition.test(get(node))).boxed().toList();
  }

  List<Participant> participants() {
    return members.stream().map(Member::participant).toList();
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

  void orderAll(Function<Member, Order> order) {
    which(member -> !member.released).forEach(node -> effects.order(node, order.apply(get(node))));
  }

  void bequeath(int heir, List<LaneId> lanes) {
    get(heir).inherited += lanes.size();
    effects.order(heir, new Order.Adopt(lanes));
  }

  /** Whether the lanes of every lost node are being sent again. */
  boolean covered() {
    return all(member -> member.lost || member.adopted == member.inherited);
  }

  /** Keeps a mark for the next relay. */
  void hold(Mark mark) {
    marks.add(mark);
  }

  void relayMarks() {
    if (!marks.isEmpty()) {
      Order order = new Order.Marks(List.copyOf(marks));
      marks.clear();
      which(member -> !member.done).forEach(node -> effects.order(node, order));
    }
  }

  void release(int node) {
    if (!get(node).released) {
      get(node).released = true;
      effects.order(node, new Order.Release());
    }
  }

  void releaseAll() {
    IntStream.range(0, size()).forEach(this::release);
  }
}
