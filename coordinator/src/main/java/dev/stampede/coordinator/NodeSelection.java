package dev.stampede.coordinator;

import dev.stampede.plan.OriginSection;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Protocol;
import dev.stampede.plan.Protocols;
import dev.stampede.plan.Workload;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The nodes that a run would get, out of those that are present. */
sealed interface NodeSelection {
  record Complete(List<NodeRegistry.Entry> nodes) implements NodeSelection {}

  /** The shortfall is the start of a sentence, such as "Only 2 of 3 nodes joined". */
  record Lacking(String shortfall) implements NodeSelection {}

  /** The nodes are there, and some cannot read the plan. */
  record MissingProtocol(String reason) implements NodeSelection {}

  /**
   * A run on a number of nodes passes over those that lack one of its protocols, if the others are
   * enough. A run on all of them leaves none out.
   */
  static NodeSelection of(Plan plan, List<NodeRegistry.Entry> present, @Nullable Integer wanted) {
    if (wanted != null) {
      List<String> needed = Protocols.neededBy(plan).stream().map(Protocol::name).toList();
      List<NodeRegistry.Entry> able =
          present.stream()
              .filter(node -> node.offer().protocols().keySet().containsAll(needed))
              .toList();
      if (among(plan, able, wanted) instanceof Complete complete) {
        return complete;
      }
    }
    return among(plan, present, wanted);
  }

  /**
   * Takes the origin's nodes first, then a node for each workload, then any that a workload can
   * use.
   */
  private static NodeSelection among(
      Plan plan, List<NodeRegistry.Entry> present, @Nullable Integer wanted) {
    OriginSection origin = plan.origin();
    List<NodeRegistry.Entry> hosts =
        origin == null
            ? List.of()
            : origin.hosts(present, node -> node.offer().capacity().labels());
    if (origin != null && hosts.size() < origin.fewestHosts()) {
      return new Lacking(
          (hosts.isEmpty()
                  ? "No node"
                  : "Only " + hosts.size() + " of " + origin.fewestHosts() + " nodes")
              + (origin.nodeLabels().isEmpty() ? "" : " with the labels " + origin.nodeLabels())
              + " for the origin joined");
    }
    List<NodeRegistry.Entry> apart = origin != null && origin.dedicated() ? hosts : List.of();
    List<NodeRegistry.Entry> useful =
        present.stream()
            .filter(
                node -> hosts.contains(node) || plan.workloads().stream().anyMatch(node::serves))
            .toList();
    Set<NodeRegistry.Entry> chosen = new HashSet<>(hosts);
    List<Workload> pickiestFirst =
        plan.workloads().stream()
            .sorted(
                Comparator.comparingLong(
                    workload -> useful.stream().filter(node -> node.serves(workload)).count()))
            .toList();
    for (Workload workload : pickiestFirst) {
      Optional<NodeRegistry.Entry> able =
          Stream.concat(chosen.stream(), useful.stream())
              .filter(node -> node.serves(workload) && !apart.contains(node))
              .findFirst();
      if (able.isEmpty() && !workload.nodeLabels().isEmpty()) {
        return new Lacking(
            "No node with the labels "
                + workload.nodeLabels()
                + " of workload \""
                + workload.name()
                + "\" joined");
      } else if (able.isEmpty() && !apart.isEmpty()) {
        return new Lacking("No node for the load joined, beside those dedicated to the origin");
      }
      able.ifPresent(chosen::add);
    }
    if (wanted == null) {
      return useful.isEmpty() ? new Lacking("No node joined") : checked(plan, useful);
    } else if (useful.size() < wanted) {
      return new Lacking("Only " + useful.size() + " of " + wanted + " nodes joined");
    } else if (chosen.size() > wanted) {
      return new Lacking(
          (origin == null
                  ? "The workloads' labels take "
                  : "The origin and the workloads' labels take ")
              + chosen.size()
              + " nodes, not "
              + wanted
              + ", and no node with more of them joined");
    }
    for (Iterator<NodeRegistry.Entry> rest = useful.iterator(); chosen.size() < wanted; ) {
      chosen.add(rest.next());
    }
    return checked(plan, useful.stream().filter(chosen::contains).toList());
  }

  /** Every node gets the whole plan, so it needs the protocols of the others' workloads too. */
  private static NodeSelection checked(Plan plan, List<NodeRegistry.Entry> nodes) {
    for (Protocol protocol : Protocols.neededBy(plan)) {
      List<String> lacking =
          nodes.stream()
              .filter(node -> !node.offer().protocols().containsKey(protocol.name()))
              .map(NodeRegistry.Entry::name)
              .toList();
      if (!lacking.isEmpty()) {
        return new MissingProtocol(
            Protocols.lack(
                lacking.size() == 1
                    ? "node " + lacking.get(0) + " lacks"
                    : "nodes " + String.join(", ", lacking) + " lack",
                protocol.name()));
      }
    }
    return new Complete(nodes);
  }
}
