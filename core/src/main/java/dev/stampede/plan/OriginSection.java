package dev.stampede.plan;

import dev.stampede.document.Default;
import dev.stampede.document.Inline;
import dev.stampede.document.Named;
import dev.stampede.document.NonEmpty;
import dev.stampede.input.InputException;
import dev.stampede.plugin.Plugins;
import dev.stampede.units.Endpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The server behind the target. It runs on some of the run's nodes, from before the first client
 * connects until after the last reply.
 *
 * @param listen dealt to the origin's nodes in turn
 * @param nodeLabels the labels that a node must have to serve it
 * @param nodes how many nodes serve it. Left out, all that have the labels, or one without labels.
 * @param dedicated whether those nodes send no load
 * @param threads its own event loops, on each of those nodes
 * @param settings the fields that protocols add
 */
@Named("origin")
public record OriginSection(
    @NonEmpty List<Endpoint> listen,
    Map<String, String> nodeLabels,
    @Nullable Integer nodes,
    @Default("false") boolean dedicated,
    @Default("1") int threads,
    @Inline List<OriginSettings> settings) {
  private static final int MOST = 64;

  public OriginSection {
    listen = List.copyOf(listen);
    settings = List.copyOf(settings);
    nodeLabels = Workload.checkLabels("node_labels", nodeLabels);
    InputException.check(
        !listen.isEmpty() && listen.size() <= MOST,
        "listen",
        "an origin listens on 1 to " + MOST + " addresses.");
    for (int i = 0; i < listen.size(); i++) {
      InputException.check(
          !listen.get(i).isUnix(),
          "listen." + i,
          "an origin listens on TCP, as in 127.0.0.1:8080.");
      InputException.check(
          listen.get(i).port() > 0,
          "listen." + i,
          "the origin needs the port at which the cache expects it, as in 127.0.0.1:8080.");
      InputException.check(
          listen.indexOf(listen.get(i)) == i, "listen." + i, listen.get(i) + " is given twice.");
    }
    if (nodes != null) {
      InputException.checkRange("nodes", nodes, 1, MOST);
    }
    InputException.checkRange("threads", threads, 1, 1_024);
    InputException.check(!settings.isEmpty(), "listen", "no protocol here can serve an origin.");
  }

  /** The settings of the protocol that serves it: a plug-in's, if any of its fields is given. */
  public OriginSettings served() {
    return settings.stream()
        .filter(each -> Plugins.added(each.getClass()))
        .findFirst()
        .orElse(settings.get(0));
  }

  /** The fewest nodes that must serve it. */
  public int fewestHosts() {
    return nodes == null ? 1 : nodes;
  }

  /** The fewest nodes that a run needs, with one for the load if that must be apart. */
  public int fewestNodes() {
    return fewestHosts() + (dedicated ? 1 : 0);
  }

  /** Those of some nodes that serve it, in their order. */
  public <T> List<T> hosts(List<T> among, Function<T, Map<String, String>> labels) {
    return among.stream()
        .filter(node -> labels.apply(node).entrySet().containsAll(nodeLabels.entrySet()))
        .limit(nodes == null && !nodeLabels.isEmpty() ? Long.MAX_VALUE : fewestHosts())
        .toList();
  }

  /** Where one of so many hosts listens. With fewer addresses than hosts, the list starts again. */
  public List<Endpoint> addresses(int host, int hosts) {
    return IntStream.range(0, Math.max(hosts, listen.size()))
        .filter(turn -> turn % hosts == host)
        .mapToObj(turn -> listen.get(turn % listen.size()))
        .toList();
  }

  /** A few words for people. */
  public String describe() {
    List<String> words = new ArrayList<>(listen.stream().map(Endpoint::toString).toList());
    if (nodes != null || !nodeLabels.isEmpty()) {
      words.add(
          "on "
              + (nodes == null ? "every node" : nodes == 1 ? "1 node" : nodes + " nodes")
              + (nodeLabels.isEmpty() ? "" : " with the labels " + nodeLabels));
    }
    if (dedicated) {
      words.add("apart from the load");
    }
    words.addAll(served().describe());
    return String.join(", ", words);
  }
}
