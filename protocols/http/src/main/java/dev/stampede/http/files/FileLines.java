package dev.stampede.http.files;

import dev.stampede.document.Content;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of a request file, of which the next few can be looked at before they are taken. */
final class FileLines {
  /** A HAR holds the bodies of its replies too, and may be all on one line. */
  static final int LONGEST_LINE = 64 << 20;

  private static final long LARGEST = 512 << 20;

  private final TextFile text;
  private final String name;
  private final @Nullable Path directory;
  private final List<String> ahead = new ArrayList<>();
  private long characters;
  private long number;

  /** With no directory, the file cannot name others. */
  FileLines(TextFile text, String name, @Nullable Path directory) {
    this.text = text;
    this.name = name;
    this.directory = directory;
  }

  /** The line that comes after so many others that are not taken yet, or null past the last. */
  @Nullable String peek(int skipped) throws IOException {
    while (ahead.size() <= skipped) {
      String line = text.nextLine();
      if (line == null) {
        return null;
      }
      characters += line.length() + 1;
      if (characters > LARGEST) {
        throw new InputException("the file is larger than the limit of 512MB.").at(text.place());
      }
      ahead.add(line);
    }
    return ahead.get(skipped);
  }

  @Nullable String next() throws IOException {
    if (peek(0) == null) {
      return null;
    }
    number++;
    return ahead.remove(0);
  }

  String name() {
    return name;
  }

  /** The number of the line last taken. */
  long number() {
    return number;
  }

  String place() {
    return name + ":" + number;
  }

  /**
   * A body that the file names: from beside it or, as vegeta has it, from the working directory.
   */
  Content body(String file) {
    if (directory == null) {
      throw new InputException("files cannot be named here.");
    }
    try {
      Path beside = directory.resolve(file);
      return Content.ofFile(
          Files.exists(beside) || !Files.exists(Path.of(file)) ? beside : Path.of(file));
    } catch (InvalidPathException e) {
      throw new InputException("\"" + file + "\" is not a file name.");
    } catch (InputException e) {
      throw e.nested();
    }
  }

  /** The lines that are not taken yet, each ending in a line feed. */
  Reader rest() {
    return new Reader() {
      private String line = "";
      private int at = 1;

      @Override
      public int read(char[] into, int from, int most) throws IOException {
        if (at > line.length()) {
          String following = next();
          if (following == null) {
            return -1;
          }
          line = following;
          at = 0;
        }
        int count = Math.min(most, line.length() - at);
        line.getChars(at, at + count, into, from);
        if (count < most) {
          into[from + count++] = '\n';
        }
        at += count;
        return count;
      }

      @Override
      public void close() {}
    };
  }
}
