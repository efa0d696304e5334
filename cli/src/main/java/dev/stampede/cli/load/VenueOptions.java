package dev.stampede.cli.load;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.input.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where plans run. */
public final class VenueOptions {
  private static final int MOST_LOCAL_NODES = 64;

  @Option(
      names = "--nodes",
      paramLabel = "N",
      description = "Start N node processes and share the load among them.")
  private @Nullable Integer nodes;

  /** Makes {@code --nodes} default to this many. */
  public void defaultNodes(int count) {
    nodes = requireNonNullElse(nodes, count);
  }

  /** Refuses flags that cannot work, and starts nothing. */
  public void check() {
    if (nodes != null && (nodes < 1 || nodes > MOST_LOCAL_NODES)) {
      throw new InputException(
              "the number of nodes must be from 1 to " + MOST_LOCAL_NODES + ", not " + nodes + ".")
          .at("--nodes");
    }
  }

  /** Starts the venue, which the caller closes. */
  public Venue open() {
    check();
    return LocalCluster.start(nodes);
  }

  /** The number of nodes asked for, if any. */
  public @Nullable Integer nodes() {
    return nodes;
  }
}
