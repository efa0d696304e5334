package dev.stampede.cli.console;

import static java.lang.String.format;
import static java.util.Locale.ROOT;

import dev.stampede.results.RunResult;
import dev.stampede.text.NumberText;
import java.util.stream.Collectors;

/** The nodes of a run in one line. */
final class NodeText {
  private static final int MOST_NODES = 4;

  private NodeText() {}

  static String of(RunResult result) {
    String transports =
        result.nodes().stream()
            .map(NodeText::transport)
            .distinct()
            .collect(Collectors.joining(" and "));
    long lost = result.nodes().stream().filter(RunResult.NodeResult::lost).count();
    String each =
        result.nodes().size() > MOST_NODES
            ? result.nodes().size()
                + (lost == 0 ? "" : ", " + lost + " of them lost")
                + " (each is in report.html)"
            : result.nodes().stream()
                .map(
                    node ->
                        node.name()
                            + " "
                            + NumberText.number(node.figures().completed())
                            + (node.lost() ? " (lost)" : ""))
                .collect(Collectors.joining(", "));
    double busy = result.nodes().stream().mapToDouble(RunResult.NodeResult::busy).max().orElse(0);
    return format(
        ROOT,
        "%s; %s on %s, at most %.0f%% busy",
        each,
        NumberText.count(
            result.nodes().stream().mapToInt(RunResult.NodeResult::threads).sum(), "loop"),
        transports,
        100 * busy);
  }

  /** Only io_uring has a choice of handlers. */
  private static String transport(RunResult.NodeResult node) {
    if (node.handler() == null || !node.transport().equals("io_uring")) {
      return node.transport();
    }
    return switch (node.handler()) {
      case "own_ring" -> "io_uring (own ring)";
      case "netty" -> "io_uring (Netty's channels)";
      default -> "io_uring (own ring and Netty's channels)";
    };
  }
}
