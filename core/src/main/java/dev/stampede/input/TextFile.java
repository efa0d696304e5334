package dev.stampede.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The one reader of users' text. It takes UTF-8 and UTF-16, with or without a byte-order mark,
 * reads a line that is not UTF-8 as Windows-1252, and ends lines at LF, CRLF or CR. It streams, so
 * a file of any length can be read by line.
 */
public final class TextFile implements Closeable {
  /** The most characters in a line, unless the caller allows more. */
  public static final int LONGEST_LINE = 1 << 20;

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private final String name;
  private final Reader source;
  private final boolean undecoded;
  private final int longestLine;
  private final char[] buffer = new char[1 << 16];
  private final StringBuilder partial = new StringBuilder();
  private int position;
  private int limit;
  private boolean afterReturn;
  private long lineNumber;

  private TextFile(InputStream stream, String name, int longestLine) throws IOException {
    InputStream in = new BufferedInputStream(stream);
    Charset charset = detect(in);
    this.name = name;
    this.source = new InputStreamReader(in, charset);
    this.undecoded = charset.equals(ISO_8859_1);
    this.longestLine = longestLine;
  }

  /** Reads lines from a stream, such as a decompressor. The name is used in errors. */
  public static TextFile of(InputStream stream, String name) throws IOException {
    return of(stream, name, LONGEST_LINE);
  }

  /** The same, for lines of up to this many characters. */
  public static TextFile of(InputStream stream, String name, int longestLine) throws IOException {
    return new TextFile(stream, name, longestLine);
  }

  /** The whole text of a file of at most this many bytes, each line ending in LF. */
  public static String read(Path path, int maxBytes) {
    return decode(bytes(path, maxBytes), path.toString());
  }

  /** The text of a file that is already in memory, each line ending in LF. */
  public static String decode(byte[] bytes, String name) {
    try (TextFile file = new TextFile(new ByteArrayInputStream(bytes), name, bytes.length)) {
      StringBuilder text = new StringBuilder(bytes.length + 1);
      for (String line = file.nextLine(); line != null; line = file.nextLine()) {
        text.append(line).append('\n');
      }
      return text.toString();
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** The bytes of a file, refused when there are more than this many. */
  public static byte[] bytes(Path path, int maxBytes) {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(maxBytes + 1);
      if (bytes.length > maxBytes) {
        throw new InputException(
                String.format(
                    Locale.ROOT, "the file is larger than the limit of %,d bytes.", maxBytes))
            .at(path.toString());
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
        throw new InputException(
                String.format(
                    Locale.ROOT,
                    "the line is longer than the limit of %,d characters.",
                    longestLine))
            .at(place());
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
    for (int i = 0; undecoded && i < line.length(); i++) {
      if (line.charAt(i) > 0x7f) {
        return decodeLine(line.getBytes(ISO_8859_1));
      }
    }
    return line;
  }

  private static String decodeLine(byte[] bytes) {
    try {
      String line = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      // Files that were joined end to end carry a mark at the start of each part.
      return line.startsWith("\uFEFF") ? line.substring(1) : line;
    } catch (CharacterCodingException e) {
      return new String(bytes, WINDOWS_1252);
    }
  }

  /** ISO-8859-1 stands for "one character a byte, decoded by line". */
  private static Charset detect(InputStream in) throws IOException {
    in.mark(2);
    int first = in.read();
    int second = in.read();
    in.reset();
    if ((first == 0xff && second == 0xfe) || (first == 0xfe && second == 0xff)) {
      return StandardCharsets.UTF_16;
    } else if (first > 0 && second == 0) {
      return StandardCharsets.UTF_16LE;
    }
    return first == 0 && second > 0 ? StandardCharsets.UTF_16BE : ISO_8859_1;
  }
}
