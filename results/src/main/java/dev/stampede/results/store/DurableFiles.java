package dev.stampede.results.store;

import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import dev.stampede.results.CampaignResult;
import dev.stampede.results.SearchResult;
import dev.stampede.results.report.Page;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How results reach the disk, so that neither a crash nor a second process spoils one. */
public final class DurableFiles {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT);
  private static final int MOST_SUFFIXES = 1_000;

  private DurableFiles() {}

  /** Makes a directory under a parent, named for the time and for a user's text. */
  public static Path newDirectory(Path parent, String title, LocalDateTime now) throws IOException {
    String safe = title.replaceAll("[^\\w.-]+", "-");
    String name = STAMP.format(now) + "-" + safe.substring(0, Math.min(60, safe.length()));
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    for (int n = 1; n <= MOST_SUFFIXES; n++) {
      Path path = parent.resolve(n == 1 ? name : name + "-" + n);
      // Making it is the test, so that runs started together each get their own.
      if (path.toFile().mkdir()) {
        return path;
      }
    }
    throw new AccessDeniedException(parent.toString());
  }

  /** Refuses a directory that holds any of these files. */
  public static void checkFree(Path path, List<String> names) {
    for (String name : names) {
      if (Files.exists(path.resolve(name))) {
        throw new InputException(
                "the directory already holds "
                    + name
                    + ", and nothing is ever overwritten. Choose another.")
            .at(path.toString());
      }
    }
  }

  /** Writes a file whole or not at all. */
  public static void replace(Path file, String text) throws IOException {
    Path partial = file.resolveSibling(file.getFileName() + ".partial");
    try {
      Files.writeString(partial, text);
      try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
        written.force(true);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** The directory that the user named, or else a new one under {@code runs/}. */
  public static Path outOrNew(@Nullable Path out, String title) {
    Path parent = Path.of("runs");
    try {
      return out != null
          ? out
          : newDirectory(parent, title, LocalDateTime.now(ZoneId.systemDefault()));
    } catch (IOException e) {
      throw unwritable(parent, e);
    }
  }

  /** Makes sure of a directory that holds no result of any kind, and none of these files. */
  public static void takeEmpty(Path path, List<String> names) {
    checkFree(
        path, List.of(RunDirectory.RESULT, CampaignResult.FILE, SearchResult.FILE, Page.FILE));
    checkFree(path, names);
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
      if (!Files.isWritable(path)) {
        throw new AccessDeniedException(path.toString());
      }
    } catch (IOException e) {
      throw unwritable(path, e);
    }
  }

  /** Locks a file until the channel is closed. Nothing, if another process has it. */
  public static Optional<FileChannel> lock(Path file) throws IOException {
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean locked = false;
    try {
      locked = channel.tryLock() != null;
      return locked ? Optional.of(channel) : Optional.empty();
    } catch (OverlappingFileLockException e) {
      return Optional.empty();
    } finally {
      if (!locked) {
        channel.close();
      }
    }
  }

  static InputException unwritable(Path path, IOException cause) {
    return new InputException(
            "cannot write the run directory: "
                + TextFile.reason(cause)
                + ". Choose another directory.")
        .at(path.toString());
  }
}
