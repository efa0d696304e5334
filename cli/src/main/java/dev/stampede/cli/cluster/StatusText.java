package dev.stampede.cli.cluster;

import dev.stampede.cli.console.TextTable;
import dev.stampede.coordinator.NodeStatus;
import dev.stampede.coordinator.api.ClusterStatus;
import dev.stampede.coordinator.api.RunStatus;
import dev.stampede.document.Scalars;
import dev.stampede.text.NumberText;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The cluster and its runs, for people. */
final class StatusText {
  private StatusText() {}

  static String of(ClusterStatus cluster, List<RunStatus> runs) {
    return "Stampede "
        + cluster.version()
        + ", with "
        + NumberText.count(cluster.nodes().size(), "node")
        + " and "
        + NumberText.count(cluster.queue().size(), "run")
        + " in the queue\n"
        + table(
            List.of("node", "state", "address", "threads", "weight", "labels"),
            cluster.nodes(),
            StatusText::row)
        + table(
            List.of("run", "state", "submitted", "name"),
            runs,
            run ->
                List.of(
                    run.id(), state(run), run.submitted().replaceFirst("\\.\\d+", ""), run.name()));
  }

  static String of(RunStatus run) {
    return Stream.concat(
            Stream.of("Run " + run.id() + " (" + run.name() + "): " + state(run)),
            run.reasons().stream())
        .collect(Collectors.joining("\n  ", "", "\n"));
  }

  private static List<String> row(NodeStatus node) {
    return List.of(
        node.name(),
        Scalars.format(node.state()),
        node.address(),
        Integer.toString(node.threads()),
        Integer.toString(node.weight()),
        node.labels().entrySet().stream().map(Object::toString).collect(Collectors.joining(",")));
  }

  private static String state(RunStatus run) {
    return Scalars.format(run.verdict() == null ? run.state() : run.verdict());
  }

  private static <T> String table(
      List<String> heads, List<T> items, Function<T, List<String>> row) {
    TextTable table = new TextTable().row(heads);
    items.forEach(item -> table.row(row.apply(item)));
    return items.isEmpty() ? "" : "\n" + table;
  }
}
