package dev.stampede.coordinator.api;

import dev.stampede.coordinator.RunOptions;
import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Yaml;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.results.Json;
import dev.stampede.results.store.DurableFiles;
import dev.stampede.results.store.RunDirectory;
import dev.stampede.units.Durations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A note on disk for each run that waits for its turn, so that the queue outlives a crash. */
final class SavedQueue {
  /** After a longer outage, nobody expects the load any more. */
  static final Duration LONGEST_OUTAGE = Duration.ofMinutes(10);

  /** A run that can be queued again. */
  record Waiting(String id, String text, Plan plan, RunOptions options, Instant submitted) {}

  record Note(String submitted, @Nullable Integer nodes, String patience, String pause) {}

  private final Path notes;
  private final Path runs;

  SavedQueue(Path notes, Path runs) {
    this.notes = notes;
    this.runs = runs;
  }

  void add(String id, RunOptions options, Instant submitted) throws IOException {
    DurableFiles.replace(
        notes.resolve(id + ".json"),
        Json.pretty(
            new Note(
                submitted.toString(),
                options.nodes(),
                Durations.format(options.patience()),
                Durations.format(options.pause()))));
  }

  void remove(String id) {
    // A note that stays does no harm, since a run that has logs is never queued again.
    var unused = notes.resolve(id + ".json").toFile().delete();
  }

  /** Empties the queue that a crash left, and returns the runs that can go on, in their order. */
  List<Waiting> take(Instant now) throws IOException {
    List<Path> files;
    try (Stream<Path> entries = Files.list(notes)) {
      files = entries.toList();
    }
    boolean recent = !files.isEmpty() && lastWrite().plus(LONGEST_OUTAGE).isAfter(now);
    List<Waiting> waiting = new ArrayList<>();
    for (Path file : files) {
      if (recent) {
        read(file).ifPresent(waiting::add);
      }
      Files.delete(file);
    }
    waiting.sort(Comparator.comparing(Waiting::submitted));
    return waiting;
  }

  /** Nothing if the run has begun, or if its plan needs secrets, which are never saved. */
  private Optional<Waiting> read(Path file) {
    String id = String.valueOf(file.getFileName()).replaceFirst("\\.json$", "");
    if (!RunStatus.isId(id) || Files.exists(runs.resolve(id).resolve(RunDirectory.INTERVALS))) {
      return Optional.empty();
    }
    try {
      Note note = Json.read(file, 4_096, Note.class, "a queued run");
      String text = Files.readString(runs.resolve(id).resolve(RunDirectory.PLAN));
      return Optional.of(
          new Waiting(
              id,
              text,
              Binder.bind(Plan.class, Yaml.parse(text, RunDirectory.PLAN), BindContext.NONE),
              new RunOptions(
                  note.nodes, Durations.parse(note.patience), Durations.parse(note.pause)),
              Instant.parse(note.submitted)));
    } catch (InputException | IOException e) {
      return Optional.empty();
    }
  }

  /** A run that is going writes every second, so this is about when the coordinator died. */
  private Instant lastWrite() throws IOException {
    try (Stream<Path> files = Files.walk(runs, 2)) {
      return Instant.ofEpochMilli(
          files.mapToLong(file -> file.toFile().lastModified()).max().orElse(0));
    }
  }
}
