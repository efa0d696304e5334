package dev.stampede.results.store;

import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The lines of a log whose writer may have been killed in the middle of the last one. */
final class LogLines implements Closeable {
  private static final int LONGEST_LINE = 64 << 20;

  /** Turns a line into a value, or throws when the line is damaged. */
  interface Parser<T> {
    T parse(String line) throws IOException;
  }

  private final TextFile text;

  /** A log that does not exist has no lines: its run ended before the first interval. */
  LogLines(Path file) throws IOException {
    InputStream bytes =
        Files.exists(file) ? Files.newInputStream(file) : InputStream.nullInputStream();
    this.text = TextFile.of(bytes, file.toString(), LONGEST_LINE);
  }

  /** The next value, or null at the end. A damaged line is an error unless it is the last. */
  <T> @Nullable T next(Parser<T> parser) throws IOException {
    String line = nextWithContent();
    if (line == null) {
      return null;
    }
    String place = text.place();
    try {
      return parser.parse(line.strip());
    } catch (IOException e) {
      if (nextWithContent() == null) {
        return null;
      }
      throw new InputException("the line is damaged, or is not from a Stampede log.").at(place);
    }
  }

  /** The file and number of the line last read. */
  String place() {
    return text.place();
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private @Nullable String nextWithContent() throws IOException {
    String line = text.nextLine();
    while (line != null && (line.isBlank() || line.startsWith("#") || line.startsWith("\""))) {
      line = text.nextLine();
    }
    return line;
  }
}
