package dev.stampede.cli.polygraph;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Where Polygraph's console lines go: those within the verbosity to the console, and all of them to
 * the run directory's console.log.
 */
final class PolygraphOutput implements AutoCloseable {
  private static final String LOG = "console.log";

  private final long verbosity;
  private final @Nullable Path file;
  private final @Nullable Path directory;
  private final StringBuilder unlogged = new StringBuilder();
  private PrintWriter out;
  private boolean ownsOut;
  private boolean logging;

  PolygraphOutput(PrintWriter out, long verbosity, @Nullable Path file, @Nullable Path directory) {
    this.out = out;
    this.verbosity = verbosity;
    this.file = file;
    this.directory = directory;
  }

  /** Opens the console's file, if it has one, or throws an {@link InputException}. */
  void open() {
    if (file != null && !ownsOut) {
      try {
        out = new PrintWriter(Files.newBufferedWriter(file, UTF_8));
        ownsOut = true;
      } catch (IOException e) {
        throw new InputException("cannot write " + file + ": " + TextFile.reason(e) + ".")
            .at("--console");
      }
    }
  }

  /** The run has claimed its directory, so lines can be logged there, the earlier ones too. */
  void startLogging() {
    logging = true;
  }

  /** Prints a line of this level, behind the minutes that have passed. */
  void say(int level, double seconds, String text) {
    String line = String.format(Locale.ROOT, "%06.2f| %s", seconds / 60, text).stripTrailing();
    if (level <= verbosity) {
      out.println(line);
    }
    if (directory != null) {
      unlogged.append(line).append('\n');
    }
  }

  /** Prints a dumped message, which is not logged. */
  void dump(String message) {
    if (verbosity >= 0) {
      out.println(message);
    }
  }

  void flush() {
    out.flush();
    if (directory != null && logging && !unlogged.isEmpty()) {
      try {
        Files.writeString(
            directory.resolve(LOG), unlogged, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      } catch (IOException e) {
        // The run's own logs share the directory, and their failure ends the run and says why.
      }
      unlogged.setLength(0);
    }
  }

  @Override
  public void close() {
    flush();
    if (ownsOut) {
      out.close();
    }
  }
}
