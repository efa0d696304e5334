package dev.stampede.trace;

import dev.stampede.input.Encodings;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;

/**
 * Streams the requests of a trace, whose format and compression it works out itself. Lines that do
 * not fit the format are skipped and counted. Not thread-safe.
 */
public final class TraceReader implements AutoCloseable {
  private static final int TELLING_BYTES = 64 * OracleGeneralEntries.RECORD;
  private static final String TRAFFIC_SERVER_COOKIE = "ceface0a";

  private final String name;
  private final InputStream in;
  private final EntrySource source;
  private final MisreadSigns signs;
  private final TraceEntry entry = new TraceEntry();

  private TraceReader(InputStream in, String name, TraceLayout layout) throws IOException {
    this.name = name;
    this.in = in;
    try {
      this.source = source(in, name, layout);
    } catch (IOException | InputException e) {
      in.close();
      throw e;
    }
    this.signs = new MisreadSigns(source.label().startsWith("Squid"));
  }

  /** Opens a trace, or refuses it when it is in no known format. */
  public static TraceReader open(Path path) {
    return open(path, TraceLayout.DETECTED);
  }

  public static TraceReader open(Path path, TraceLayout layout) {
    try {
      return new TraceReader(Decompression.open(path), path.toString(), layout);
    } catch (IOException e) {
      throw unreadable(path.toString(), e);
    }
  }

  /** Reads a trace that is in memory. The name is used in errors. */
  public static TraceReader of(byte[] bytes, String name) {
    return of(bytes, name, TraceLayout.DETECTED);
  }

  public static TraceReader of(byte[] bytes, String name, TraceLayout layout) {
    return of(new ByteArrayInputStream(bytes), name, layout);
  }

  /** Reads a stream, which may be compressed, and closes it when it is closed itself. */
  public static TraceReader of(InputStream in, String name, TraceLayout layout) {
    try {
      return new TraceReader(Decompression.unpack(new BufferedInputStream(in)), name, layout);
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

  public String name() {
    return name;
  }

  /** What users call the trace's format. */
  public String format() {
    return source.label();
  }

  /** Whether the format has this field. A line may still lack it. */
  public boolean has(TraceField field) {
    return source.has(field);
  }

  /** The step of the trace's clock, as far as its lines have shown it: a second or less. */
  public long resolutionMicros() {
    return source.resolutionMicros();
  }

  /** Moves {@link #entry} to the next request. False after the last. */
  public boolean advance() {
    try {
      if (!source.next(entry)) {
        return false;
      }
    } catch (IOException e) {
      throw unreadable(name, e);
    }
    signs.observe(entry);
    return true;
  }

  /** Always the same object. */
  public TraceEntry entry() {
    return entry;
  }

  /** The next request, or null after the last. */
  public @Nullable TraceRequest next() {
    return advance() ? entry.toRequest() : null;
  }

  public long skippedLines() {
    return source.skipped();
  }

  /** How the trace is read, and the warnings about the lines so far. */
  public TraceFindings findings() {
    return source.findings(signs.warnings(name));
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static EntrySource source(InputStream rest, String name, TraceLayout layout)
      throws IOException {
    byte[] head = rest.readNBytes(TELLING_BYTES);
    InputStream in = new SequenceInputStream(new ByteArrayInputStream(head), rest);
    byte[] first = Arrays.copyOf(head, Math.min(head.length, Encodings.TELLING_BYTES));
    if (HexFormat.of().formatHex(first).startsWith(TRAFFIC_SERVER_COOKIE)) {
      throw new InputException(
              "this is a binary log of Traffic Server. Turn it into text with traffic_logcat.")
          .at(name);
    } else if (OracleGeneralEntries.starts(head)) {
      if (!layout.equals(TraceLayout.DETECTED)) {
        throw new InputException(
                "an oracleGeneral trace is binary, and takes no format or columns.")
            .at(name);
      }
      return new OracleGeneralEntries(in, name);
    }
    Charset charset;
    try {
      charset = Encodings.of(first);
    } catch (InputException e) {
      throw e.at(name);
    }
    boolean wide = !charset.equals(Encodings.UNDECIDED);
    try {
      return new TextEntries(wide ? new Utf8Stream(TextFile.of(in, name)) : in, name, layout);
    } catch (InputException e) {
      throw isBinary(new String(head, charset), wide)
          ? new InputException(
                  "the file is binary, and not oracleGeneral, the one binary trace that can be"
                      + " read. Give it as text.")
              .at(name)
          : e;
    }
  }

  // Binary data that is taken for UTF-16 has hardly any ASCII.
  private static boolean isBinary(String head, boolean wide) {
    long odd =
        head.chars().filter(c -> c < '\t' || (c > '\r' && c < 0x1a) || (wide && c > 0xff)).count();
    return odd * (wide ? 3 : 50) > head.length();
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
