package dev.stampede.api.internal.remote;

import dev.stampede.api.internal.run.ApiUnreachableException;
import dev.stampede.cluster.TraceCache;
import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Tree;
import dev.stampede.document.Trees;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import dev.stampede.plan.Plan;
import dev.stampede.plan.TraceFile;
import dev.stampede.units.Size;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Gives a coordinator the trace files of a plan, unless it has them. */
final class TraceUploads {
  private static final int PIECE_BYTES = 2 << 20;

  /** A file as it was when its digest was taken. */
  private record Seen(Path file, long size, FileTime modified) {}

  private final ApiClient api;
  private final Consumer<String> notices;
  private final BooleanSupplier interrupted;
  private final Map<Seen, String> digests = new ConcurrentHashMap<>();

  TraceUploads(ApiClient api, Consumer<String> notices, BooleanSupplier interrupted) {
    this.api = api;
    this.notices = notices;
    this.interrupted = interrupted;
  }

  /** Uploads the plan's files, and gives the plan that names them by digest. */
  Plan upload(Plan plan) {
    Map<String, String> renamed = new HashMap<>();
    for (TraceFile file : TraceFile.allOf(plan.workloads())) {
      if (file.sha256() == null) {
        try {
          renamed.put(file.name(), new TraceFile(file.name(), upload(file)).toString());
        } catch (IOException e) {
          throw TextFile.unreadable(file.name(), e);
        }
      }
    }
    return renamed.isEmpty()
        ? plan
        : Binder.bind(Plan.class, rename(Trees.of(plan, "plan"), "", renamed), BindContext.NONE);
  }

  private String upload(TraceFile trace) throws IOException {
    Path file = trace.path();
    Seen seen = new Seen(file, Files.size(file), Files.getLastModifiedTime(file));
    String known = digests.get(seen);
    String sha256 = known != null ? known : TraceCache.digestOf(file);
    digests.put(seen, sha256);
    TraceCache.Holding held = Retries.within(Retries.USUAL, interrupted, () -> api.trace(sha256));
    if (!held.whole()) {
      notices.accept(
          "Sending "
              + trace.shortName()
              + " ("
              + Size.rounded((double) seen.size)
              + ") to the coordinator.");
    }
    while (!held.whole()) {
      long offset = held.received();
      byte[] piece =
          TraceCache.piece(file, offset, (int) Math.min(PIECE_BYTES, seen.size - offset));
      if (interrupted.getAsBoolean()) {
        throw new ApiUnreachableException(
            "The upload of " + trace.shortName() + " was interrupted.");
      } else if (piece.length == 0 && seen.size > 0) {
        throw new InputException("the file became shorter while it was being sent.")
            .at(trace.name());
      }
      held =
          Retries.within(
              Retries.USUAL, interrupted, () -> api.addToTrace(sha256, seen.size, offset, piece));
    }
    return sha256;
  }

  /** Any protocol's section may name a trace, in a field called {@code file} or {@code trace}. */
  private static Tree rename(Tree tree, String key, Map<String, String> renamed) {
    if (tree instanceof Tree.Fields section) {
      Map<String, Tree> fields = new LinkedHashMap<>();
      section.fields().forEach((name, part) -> fields.put(name, rename(part, name, renamed)));
      return new Tree.Fields(fields, tree.place());
    } else if (tree instanceof Tree.Items list) {
      return new Tree.Items(
          list.items().stream().map(item -> rename(item, key, renamed)).toList(), tree.place());
    } else if (tree instanceof Tree.Text text && (key.equals("file") || key.equals("trace"))) {
      return new Tree.Text(renamed.getOrDefault(text.value(), text.value()), tree.place());
    }
    return tree;
  }
}
