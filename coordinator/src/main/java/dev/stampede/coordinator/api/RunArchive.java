package dev.stampede.coordinator.api;

import dev.stampede.cluster.TraceCache;
import dev.stampede.coordinator.RunOptions;
import dev.stampede.document.YamlWriter;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import dev.stampede.plan.Plan;
import dev.stampede.results.RunResult;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.results.store.DurableFiles;
import dev.stampede.results.store.RunDirectory;
import dev.stampede.results.store.SavedRun;
import dev.stampede.units.Durations;
import dev.stampede.units.Size;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The coordinator's {@code --data}: a run directory for each id, under {@code runs/}, and the
 * traces that plans name, under {@code traces/}.
 */
public final class RunArchive implements AutoCloseable {
  private static final StopReason CRASH =
      new StopReason(Stop.COORDINATOR_LOST, "The coordinator died before the run had ended.");
  private static final StopReason CRASH_IN_QUEUE =
      new StopReason(
          Stop.COORDINATOR_LOST,
          "The coordinator died before the run began. A run is not queued again if it was already connecting, if its plan has secrets, or after an outage of "
              + Durations.format(SavedQueue.LONGEST_OUTAGE)
              + ".");

  private final Path runs;
  private final SavedQueue queue;
  private final FileChannel lock;
  private final TraceCache traces;

  private RunArchive(Path runs, SavedQueue queue, FileChannel lock, TraceCache traces) {
    this.runs = runs;
    this.queue = queue;
    this.lock = lock;
    this.traces = traces;
  }

  /** Takes the directory for this process alone, or throws an {@link InputException}. */
  public static RunArchive open(Path data) {
    return open(data, TraceCache.USUAL_LIMIT);
  }

  /** The same, keeping up to so much of traces. */
  public static RunArchive open(Path data, Size traceLimit) {
    try {
      Path runs = Files.createDirectories(data.resolve("runs"));
      SavedQueue queue = new SavedQueue(Files.createDirectories(data.resolve("queue")), runs);
      FileChannel lock =
          DurableFiles.lock(data.resolve("lock"))
              .orElseThrow(
                  () ->
                      new InputException("another coordinator is using this directory.")
                          .at(data.toString()));
      return new RunArchive(runs, queue, lock, new TraceCache(data.resolve("traces"), traceLimit));
    } catch (IOException e) {
      throw new InputException(
              "cannot keep runs here: " + TextFile.reason(e) + ". Choose another with --data.")
          .at(data.toString());
    }
  }

  TraceCache traces() {
    return traces;
  }

  /** Takes out the runs that a crash left in the queue, and that can be submitted again. */
  List<SavedQueue.Waiting> takeQueue() {
    try {
      List<SavedQueue.Waiting> waiting = queue.take(Instant.now());
      for (SavedQueue.Waiting run : waiting) {
        delete(run.id());
      }
      return waiting;
    } catch (IOException e) {
      throw TextFile.unreadable(runs.toString(), e);
    }
  }

  /** The run's turn has come, or it has ended without one. */
  void dequeue(String id) {
    queue.remove(id);
  }

  /** Every run, oldest first. One that a crash cut short gets the result that its logs bear out. */
  List<RunStatus> recover(Consumer<String> log) {
    try (Stream<Path> entries = Files.list(runs)) {
      return entries
          .filter(
              path -> RunStatus.isId(name(path)) && Files.exists(path.resolve(RunDirectory.PLAN)))
          .map(path -> recover(path, log))
          .sorted(
              Comparator.comparing((RunStatus run) -> Instant.parse(run.submitted()))
                  .thenComparing(RunStatus::id))
          .toList();
    } catch (IOException e) {
      throw TextFile.unreadable(runs.toString(), e);
    }
  }

  /** Saves a run as queued. If the disk has no room for that, it leaves no directory behind. */
  RunDirectory claim(String id, Plan plan, RunOptions options) throws IOException {
    Path path = path(id);
    queue.add(id, options, Instant.now());
    Files.createDirectories(path);
    boolean fresh = files(id).isEmpty();
    try {
      return RunDirectory.claim(path, plan);
    } catch (InputException e) {
      if (fresh) {
        delete(id);
      }
      throw new IOException(e.getMessage().replaceFirst("\\. Choose another.*", ""), e);
    }
  }

  /** Whether this is the plan of a saved run, secrets aside. */
  boolean holds(String id, Plan plan) throws IOException {
    return Files.readString(path(id).resolve(RunDirectory.PLAN)).equals(YamlWriter.write(plan));
  }

  SavedRun read(String id) {
    return SavedRun.open(path(id));
  }

  List<StoredFile> files(String id) throws IOException {
    if (!Files.isDirectory(path(id))) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(path(id))) {
      return entries
          .filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
          .sorted()
          .map(file -> new StoredFile(name(file), file.toFile().length()))
          .toList();
    }
  }

  /** The name is compared with those that are there, and is never made into a path. */
  Optional<Path> file(String id, String name) throws IOException {
    return files(id).stream()
        .map(StoredFile::name)
        .filter(name::equals)
        .findFirst()
        .map(path(id)::resolve);
  }

  void delete(String id) throws IOException {
    for (StoredFile file : files(id)) {
      Files.delete(path(id).resolve(file.name()));
    }
    Files.deleteIfExists(path(id));
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path path(String id) {
    return runs.resolve(RunStatus.checkId(id));
  }

  private static RunStatus recover(Path path, Consumer<String> log) {
    String id = name(path);
    Instant submitted =
        Instant.ofEpochMilli(path.resolve(RunDirectory.PLAN).toFile().lastModified());
    String trouble;
    try {
      // A finished run keeps its verdict even when its plan needs a plug-in that is gone.
      RunResult result = SavedRun.resultIn(path).orElse(null);
      if (result == null) {
        result =
            SavedRun.open(path)
                .conclude(
                    Files.exists(path.resolve(RunDirectory.INTERVALS)) ? CRASH : CRASH_IN_QUEUE);
        log.accept("Run " + id + " was cut short by a crash, and is marked aborted.");
      }
      return RunStatus.queued(id, result.name(), submitted).finished(result);
    } catch (IOException e) {
      trouble = "Cannot write to " + path + ": " + TextFile.reason(e) + ".";
    } catch (InputException e) {
      trouble = e.getMessage();
    }
    log.accept("Run " + id + " has no result. " + trouble);
    return RunStatus.queued(id, id, submitted)
        .aborted(new StopReason(Stop.STORAGE_FAILED, trouble));
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName());
  }
}
