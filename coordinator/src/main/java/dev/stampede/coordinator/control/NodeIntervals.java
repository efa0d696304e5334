package dev.stampede.coordinator.control;

import dev.stampede.plan.Plan;
import dev.stampede.results.NodeInterval;
import dev.stampede.results.Participant;
import dev.stampede.stats.Sample;
import java.util.ArrayList;
import java.util.List;

/** Holds each node's part of an interval until that interval is whole. */
final class NodeIntervals {
  private record Pending(int index, int node, NodeInterval part) {}

  private final Plan plan;
  private final List<Pending> pending = new ArrayList<>();

  NodeIntervals(Plan plan) {
    this.plan = plan;
  }

  void add(int node, Participant participant, Sample sample) {
    pending.add(new Pending(sample.index(), node, NodeInterval.of(participant, sample, plan)));
  }

  /** Each node's part of this interval, together with whatever it sent late for earlier ones. */
  List<NodeInterval> take(int index, List<Participant> nodes) {
    List<NodeInterval> parts = new ArrayList<>(nodes.stream().map(NodeInterval::idle).toList());
    for (Pending each : pending) {
      if (each.index <= index) {
        parts.set(each.node, each.part.plus(parts.get(each.node)));
      }
    }
    pending.removeIf(each -> each.index <= index);
    return parts;
  }
}
