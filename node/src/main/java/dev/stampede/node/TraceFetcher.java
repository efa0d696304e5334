package dev.stampede.node;

import static java.util.Objects.requireNonNull;

import dev.stampede.cluster.NodeOrder;
import dev.stampede.cluster.NodeReport;
import dev.stampede.cluster.TraceCache;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import dev.stampede.plan.TraceFile;
import dev.stampede.plan.Workload;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Gets a run's traces from the coordinator into the node's cache. It asks for one piece at a time,
 * which bounds the memory of both.
 */
final class TraceFetcher {
  private final TraceCache cache;
  private final Consumer<NodeReport> coordinator;
  private final BlockingQueue<NodeOrder.TracePiece> pieces = new LinkedBlockingQueue<>();

  TraceFetcher(TraceCache cache, Consumer<NodeReport> coordinator) {
    this.cache = cache;
    this.coordinator = coordinator;
  }

  /** Any thread may call this. */
  void onPiece(NodeOrder.TracePiece piece) {
    pieces.add(piece);
  }

  /** Ends a fetch that is under way, from any thread. */
  void cancel() {
    pieces.add(new NodeOrder.TracePiece(0, new byte[0], "the run is over"));
  }

  /**
   * Fetches what the cache lacks of these workloads' traces, and says where each is. This blocks.
   */
  Function<TraceFile, Path> fetch(List<Workload> workloads) {
    Set<String> needed = TraceFile.digestsOf(workloads);
    Map<TraceFile, Path> paths = new HashMap<>();
    for (TraceFile file : TraceFile.allOf(workloads)) {
      try {
        paths.put(file, file.sha256() == null ? file.path() : fetch(file.sha256(), needed));
      } catch (IOException e) {
        throw new InputException(
                "cannot keep the trace: " + TextFile.reason(e) + ". See --trace-dir.")
            .at(file.shortName());
      } catch (InputException e) {
        throw e.at(file.shortName());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InputException("the node is stopping.");
      }
    }
    return file -> requireNonNull(paths.get(file));
  }

  private Path fetch(String sha256, Set<String> needed) throws IOException, InterruptedException {
    TraceCache.Holding held = cache.holding(sha256);
    while (!held.whole()) {
      coordinator.accept(new NodeReport.TraceWanted(sha256, held.received()));
      NodeOrder.TracePiece piece = pieces.take();
      if (piece.trouble() != null) {
        throw new InputException("the coordinator cannot send the trace: " + piece.trouble() + ".");
      }
      held = cache.add(sha256, piece.size(), held.received(), piece.bytes(), needed);
    }
    return cache.find(sha256).orElseThrow(() -> new NoSuchFileException(sha256));
  }
}
