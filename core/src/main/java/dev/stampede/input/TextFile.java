package dev.stampede.input;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The one reader of users' text. It takes UTF-8 and UTF-16, with or without a byte-order mark,
 * reads what is not UTF-8 as Windows-1252, and ends lines at LF, CRLF or CR. It streams, so a file
 * of any length can be read by line.
 */
public final class TextFile implements Closeable {
  /** The most characters in a line, unless the caller allows more. */
  public static final int LONGEST_LINE = 1 << 20;

  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final String DOS_END_OF_FILE = "\u001a";

  private final String name;
  private final Reader source;
  private final boolean undecided;
  private final boolean strict;
  private final int longestLine;
  private final char[] buffer = new char[1 << 16];
  private final StringBuilder partial = new StringBuilder();
  private int position;
  private int limit;
  private boolean afterReturn;
  private long lineNumber;

  private TextFile(InputStream stream, String name, int longestLine, boolean strict)
      throws IOException {
    InputStream in = new BufferedInputStream(stream);
    in.mark(Encodings.TELLING_BYTES);
    Charset charset;
    try {
      charset = Encodings.of(in.readNBytes(Encodings.TELLING_BYTES));
    } catch (InputException e) {
      in.close();
      throw e.at(name);
    }
    in.reset();
    this.name = name;
    this.source = new InputStreamReader(in, charset);
    this.undecided = charset.equals(Encodings.UNDECIDED);
    this.strict = strict;
    this.longestLine = longestLine;
  }

  /**
   * Reads a log from a stream, such as a decompressor. Its lines may hold any bytes. The name is
   * used in errors.
   */
  public static TextFile of(InputStream stream, String name) throws IOException {
    return of(stream, name, LONGEST_LINE);
  }

  /** The same, for lines of up to this many characters. */
  public static TextFile of(InputStream stream, String name, int longestLine) throws IOException {
    return new TextFile(stream, name, longestLine, false);
  }

  /** The whole text of a file of at most this many bytes, each line ending in LF. */
  public static String read(Path path, int maxBytes) {
    return decode(bytes(path, maxBytes), path.toString(), maxBytes);
  }

  /** The text of a file that is already in memory, each line ending in LF. */
  public static String decode(byte[] bytes, String name, int longestLine) {
    StringBuilder text = new StringBuilder(bytes.length + 1);
    eachLine(bytes, name, longestLine, line -> text.append(line).append('\n'));
    return text.toString();
  }

  /**
   * Hands over each line that is neither blank nor a {@code #} comment, without its outer blanks.
   * An error that the reader throws gets the line's place.
   */
  public static void eachEntry(byte[] bytes, String name, Consumer<String> reader) {
    eachLine(
        bytes,
        name,
        LONGEST_LINE,
        line -> {
          String entry = LookAlikeCharacters.strip(line);
          if (!entry.isEmpty() && !entry.startsWith("#")) {
            reader.accept(entry);
          }
        });
  }

  /** The bytes of a file, refused when there are more than this many. */
  public static byte[] bytes(Path path, int maxBytes) {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(maxBytes + 1);
      if (bytes.length > maxBytes) {
        throw InputException.pastLimit("the file is larger", maxBytes, "bytes").at(path.toString());
      }
      return bytes;
    } catch (IOException e) {
      throw unreadable(path.toString(), e);
    }
  }

  /** Words a failure to open or read a file. */
  public static InputException unreadable(String name, IOException cause) {
    return new InputException("cannot read the file: " + reason(cause) + ".").at(name);
  }

  /** Why a file operation failed, without the file's name. */
  public static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file";
    } else if (cause instanceof AccessDeniedException) {
      return "permission denied";
    } else if (cause instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    String reason =
        cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
    return requireNonNullElse(reason, cause.getClass().getSimpleName());
  }

  /** The next line without its ending, or null after the last. */
  public @Nullable String nextLine() throws IOException {
    partial.setLength(0);
    while (position < limit || fill()) {
      if (afterReturn && buffer[position] == '\n') {
        position++;
      }
      afterReturn = false;
      int start = position;
      while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      partial.append(buffer, start, position - start);
      if (partial.length() > longestLine) {
        lineNumber++;
        throw InputException.pastLimit("the line is longer", longestLine, "characters").at(place());
      }
      if (position < limit) {
        afterReturn = buffer[position++] == '\r';
        return finishLine();
      }
    }
    return partial.isEmpty() ? null : finishLine();
  }

  /** The file and number of the line last read, as in {@code plan.yaml:14}. */
  public String place() {
    return name + ":" + lineNumber;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = Math.max(0, source.read(buffer));
    return limit > 0;
  }

  private String finishLine() {
    lineNumber++;
    String line = partial.toString();
    if (undecided && !isAscii(line)) {
      line = Encodings.decode(line, strict);
    }
    // Files that were joined end to end carry these marks around each part.
    if (line.startsWith(DOS_END_OF_FILE)) {
      line = line.substring(1);
    }
    if (line.startsWith(BYTE_ORDER_MARK)) {
      line = line.substring(1);
    }
    return line.endsWith(DOS_END_OF_FILE) ? line.substring(0, line.length() - 1) : line;
  }

  private static boolean isAscii(String line) {
    for (int i = 0; i < line.length(); i++) {
      if (line.charAt(i) > 0x7f) {
        return false;
      }
    }
    return true;
  }

  private static void eachLine(byte[] bytes, String name, int longest, Consumer<String> reader) {
    try (TextFile file = new TextFile(new ByteArrayInputStream(bytes), name, longest, true)) {
      try {
        for (String line = file.nextLine(); line != null; line = file.nextLine()) {
          reader.accept(line);
        }
      } catch (InputException e) {
        throw e.at(file.place());
      }
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }
}
