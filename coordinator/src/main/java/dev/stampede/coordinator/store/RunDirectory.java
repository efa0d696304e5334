package dev.stampede.coordinator.store;

import dev.stampede.coordinator.result.Json;
import dev.stampede.coordinator.result.RunResult;
import dev.stampede.document.YamlWriter;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import dev.stampede.plan.Plan;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/**
 * Where one run is saved. The logs grow as it goes, and result.json appears whole or not at all.
 */
public final class RunDirectory {
  public static final String PLAN = "plan.yaml";
  public static final String INTERVALS = "intervals.jsonl";
  public static final String LATENCY = "latency.hlog";
  public static final String RESULT = "result.json";

  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT);
  private static final int MOST_SUFFIXES = 1_000;

  private final Path path;
  private final boolean made;

  RunDirectory(Path path, boolean made) {
    this.path = path;
    this.made = made;
  }

  /**
   * Takes a directory for a run and saves the plan there. It refuses one in which a file would be
   * overwritten.
   */
  public static RunDirectory claim(Path path, Plan plan) {
    for (String name : List.of(RESULT, INTERVALS, LATENCY, PLAN)) {
      if (Files.exists(path.resolve(name))) {
        throw new InputException(
                "the directory already holds "
                    + name
                    + ", and nothing is ever overwritten. Choose another.")
            .at(path.toString());
      }
    }
    try {
      RunDirectory directory = new RunDirectory(path, !Files.exists(path));
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
      Files.writeString(path.resolve(PLAN), YamlWriter.write(plan), StandardOpenOption.CREATE_NEW);
      return directory;
    } catch (IOException e) {
      throw unwritable(path, e);
    }
  }

  /**
   * Makes a new directory under a parent, named for the time and the plan, and saves the plan
   * there.
   */
  public static RunDirectory claimUnder(Path parent, Plan plan, LocalDateTime now) {
    String safe = plan.name().replaceAll("[^\\w.-]+", "-");
    String name = STAMP.format(now) + "-" + safe.substring(0, Math.min(60, safe.length()));
    try {
      if (!Files.isDirectory(parent)) {
        Files.createDirectories(parent);
      }
      for (int n = 1; n <= MOST_SUFFIXES; n++) {
        Path path = parent.resolve(n == 1 ? name : name + "-" + n);
        // Making it is the test, so that runs started together each get their own.
        if (path.toFile().mkdir()) {
          claim(path, plan);
          return new RunDirectory(path, true);
        }
      }
      throw new AccessDeniedException(parent.toString());
    } catch (IOException e) {
      throw unwritable(parent, e);
    }
  }

  public Path path() {
    return path;
  }

  public IntervalLog openLog(Plan plan, Instant started) throws IOException {
    return new IntervalLog(path.resolve(INTERVALS), path.resolve(LATENCY), plan, started);
  }

  /** Writes the result, and empty logs for a run that ended before its first interval. */
  public void save(RunResult result) throws IOException {
    for (String log : List.of(INTERVALS, LATENCY)) {
      Files.write(
          path.resolve(log), new byte[0], StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
    Path partial = path.resolve(RESULT + ".partial");
    try {
      Files.writeString(
          partial, Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(result) + "\n");
      try (FileChannel file = FileChannel.open(partial, StandardOpenOption.WRITE)) {
        file.force(true);
      }
      Files.move(partial, path.resolve(RESULT), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Undoes the claim, for a run that was refused. */
  public void abandon() throws IOException {
    Files.deleteIfExists(path.resolve(PLAN));
    if (made) {
      Files.deleteIfExists(path);
    }
  }

  private static InputException unwritable(Path path, IOException cause) {
    return new InputException(
            "cannot write the run directory: "
                + TextFile.reason(cause)
                + ". Choose another with --out.")
        .at(path.toString());
  }
}
