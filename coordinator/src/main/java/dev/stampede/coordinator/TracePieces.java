package dev.stampede.coordinator;

import dev.stampede.cluster.NodeOrder;
import dev.stampede.cluster.NodeReport;
import dev.stampede.cluster.TraceCache;
import dev.stampede.input.TextFile;
import dev.stampede.plan.TraceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the pieces of a run's traces that its nodes ask for. Any thread may call it. */
final class TracePieces {
  /** The pieces that are on their way to all nodes hold about this much together. */
  private static final int ALL_NODES_BYTES = 32 << 20;

  private static final int SMALLEST = 64 << 10;
  private static final int LARGEST = 1 << 20;

  private final @Nullable TraceCache cache;
  private final Set<String> digests;
  private final int pieceBytes;

  TracePieces(Submission submission, int nodes) {
    this.cache = submission.traces();
    this.digests = TraceFile.digestsOf(submission.plan().workloads());
    this.pieceBytes = Math.max(SMALLEST, Math.min(LARGEST, ALL_NODES_BYTES / nodes));
  }

  /** This blocks. A node gets only the files of the run that it is in. */
  NodeOrder.TracePiece read(NodeReport.TraceWanted wanted) {
    try {
      Path file =
          Optional.ofNullable(cache)
              .filter(any -> digests.contains(wanted.sha256()))
              .flatMap(files -> files.find(wanted.sha256()))
              .orElseThrow(() -> new NoSuchFileException(wanted.sha256()));
      return new NodeOrder.TracePiece(
          Files.size(file), TraceCache.piece(file, wanted.offset(), pieceBytes), null);
    } catch (IOException e) {
      return new NodeOrder.TracePiece(0, new byte[0], TextFile.reason(e));
    }
  }
}
