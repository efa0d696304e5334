package dev.stampede.trace;

import dev.stampede.input.InputException;
import dev.stampede.input.LookAlikeCharacters;
import dev.stampede.input.TextFile;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;

/**
 * Streams the requests of a trace file, whose format and compression it works out itself. Lines
 * that do not fit the format are skipped and counted. Not thread-safe.
 */
public final class TraceReader implements AutoCloseable {
  private static final int LINES_TO_DETECT = 200;
  private static final int CHARACTERS_TO_DETECT = 1 << 20;

  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(?:N/A|[A-Z/0]{3,6}[!?])[,;\\t]");

  private record Line(String text, String place) {}

  private final String name;
  private final TextFile file;
  private final Queue<Line> readAhead = new ArrayDeque<>();
  private final LineFormat format;
  private final TraceEntry entry = new TraceEntry();
  private long skipped;
  private String firstSkipped = "";

  private TraceReader(String name, TextFile file) {
    this.name = name;
    this.file = file;
    try {
      this.format = detect();
    } catch (InputException e) {
      close();
      throw e;
    }
  }

  /** Opens a trace, or refuses it when it is in no known format. */
  public static TraceReader open(Path path) {
    try {
      return read(Decompression.open(path), path.toString());
    } catch (IOException e) {
      throw unreadable(path.toString(), e);
    }
  }

  /** Reads a trace that is in memory. The name is used in errors. */
  public static TraceReader of(byte[] bytes, String name) {
    try {
      return read(Decompression.unpack(new ByteArrayInputStream(bytes)), name);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  public static TraceReader open(Path path, TraceLayout layout) {
    return open(path);
  }

  public static TraceReader of(byte[] bytes, String name, TraceLayout layout) {
    return of(bytes, name);
  }

  /** Reads a stream, which may be compressed, and closes it when it is closed itself. */
  public static TraceReader of(InputStream in, String name, TraceLayout layout) {
    try {
      return read(Decompression.unpack(new java.io.BufferedInputStream(in)), name);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** Whether a file is a trace in a format that the reader can tell. */
  public static boolean recognises(Path path) {
    try {
      open(path).close();
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  /** Whether the format has this field. */
  public boolean has(TraceField field) {
    return field == TraceField.KEY;
  }

  /** The step of the trace's clock, as far as its lines have shown it: a second or less. */
  public long resolutionMicros() {
    return 1_000_000;
  }

  /** Moves {@link #entry} to the next request. False after the last. */
  public boolean advance() {
    TraceRequest request = next();
    if (request != null) {
      entry.request = request;
    }
    return request != null;
  }

  /** Always the same object. */
  public TraceEntry entry() {
    return entry;
  }

  /** How the trace is read, and the warnings about the lines so far. */
  public TraceFindings findings() {
    return new TraceFindings(
        name, format(), List.of(), List.of(), skippedWarning().stream().toList());
  }

  private static TraceReader read(InputStream in, String name) throws IOException {
    return new TraceReader(name, TextFile.of(in, name));
  }

  public String name() {
    return name;
  }

  /** What users call the trace's format. */
  public String format() {
    return format.label();
  }

  /** The next request, or null after the last. */
  public @Nullable TraceRequest next() {
    while (true) {
      Line early = readAhead.poll();
      String line = early == null ? nextLine() : early.text();
      if (line == null) {
        return null;
      }
      TraceRequest request = format.parse(line);
      if (request != null) {
        return request;
      }
      if (skipped++ == 0) {
        firstSkipped = early == null ? file.place() : early.place();
      }
    }
  }

  public long skippedLines() {
    return skipped;
  }

  /** A warning about the lines skipped so far, if there are any. */
  public Optional<String> skippedWarning() {
    return skipped == 0
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "%s: this line does not fit the format (%s). Lines skipped: %,d.",
                firstSkipped,
                format(),
                skipped));
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private LineFormat detect() {
    for (int characters = 0;
        readAhead.size() < LINES_TO_DETECT && characters < CHARACTERS_TO_DETECT; ) {
      String line = nextLine();
      if (line == null) {
        break;
      }
      readAhead.add(new Line(line, file.place()));
      characters += line.length();
    }
    if (readAhead.isEmpty()) {
      throw new InputException("the trace has no requests.").at(name);
    }
    List<String> lines = readAhead.stream().map(Line::text).toList();
    FormatDetection detection = FormatDetection.of(lines).orElseThrow(() -> unknownFormat(lines));
    for (int i = 0; i < detection.preamble(); i++) {
      readAhead.remove();
    }
    return detection.format();
  }

  private InputException unknownFormat(List<String> lines) {
    for (FormatDetection header : FormatDetection.headed(lines)) {
      if (header.format() instanceof DelimitedFormat columns) {
        return readAhead.stream()
            .skip(header.preamble())
            .filter(line -> columns.parse(line.text()) == null)
            .findFirst()
            .map(
                line ->
                    new InputException(
                            "like most of the trace, this line does not fit the header: "
                                + columns.misfit(line.text())
                                + ".")
                        .at(line.place()))
            .orElseGet(() -> new InputException("the trace has only a header.").at(name));
      }
    }
    return new InputException(
            "this is not a trace in a known format: a common, combined or Squid log,"
                + " \"time id size\" lines, one URL a line, or CSV under a header that names"
                + " a url (or id) column and a size column in bytes.")
        .at(readAhead.element().place());
  }

  private @Nullable String nextLine() {
    try {
      for (String line = file.nextLine(); line != null; line = file.nextLine()) {
        if (hasContent(line)) {
          return trim(line);
        }
      }
      return null;
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** False for comments, blank lines, and a spreadsheet's empty rows and choice of delimiter. */
  private static boolean hasContent(String line) {
    if (line.length() == 5 && line.startsWith("sep=")) {
      return false;
    }
    for (int i = 0; i < line.length(); i++) {
      if (" \t,;\"\u00a0".indexOf(line.charAt(i)) < 0) {
        return line.charAt(i) != '#' || SPREADSHEET_ERROR.matcher(line).lookingAt();
      }
    }
    return false;
  }

  private static String trim(String line) {
    return LookAlikeCharacters.strip(line.replace('\u00a0', ' '));
  }

  private static InputException unreadable(String name, IOException cause) {
    String reason = TextFile.reason(cause);
    if (cause instanceof EOFException) {
      reason = "its compressed data is cut short";
    } else if (cause instanceof MemoryLimitException || reason.contains("too much memory")) {
      reason = "it was compressed with a window larger than the limit of 128MB. Unpack it first";
    }
    return TextFile.unreadable(name, new IOException(reason));
  }
}
