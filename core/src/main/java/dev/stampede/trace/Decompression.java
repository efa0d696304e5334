package dev.stampede.trace;

import com.github.luben.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;
import org.tukaani.xz.XZInputStream;

/** Opens a file that may be compressed. Its first bytes tell, not its name. */
final class Decompression {
  private static final int BUFFER = 1 << 16;

  // Twice what "xz -9" needs, and zstd's own default limit.
  private static final int XZ_MEMORY_KB = 128 << 10;

  private Decompression() {}

  static InputStream open(Path file) throws IOException {
    // The channel behind Files.newInputStream seeks, which a pipe does not allow.
    boolean pipe = Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    InputStream in =
        new BufferedInputStream(
            pipe ? new FileInputStream(file.toFile()) : Files.newInputStream(file), BUFFER);
    try {
      return unpack(in);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The plain bytes of a stream that supports marks. */
  static InputStream unpack(InputStream in) throws IOException {
    in.mark(4);
    String magic = HexFormat.of().formatHex(in.readNBytes(4));
    in.reset();
    if (magic.startsWith("1f8b")) {
      return new GZIPInputStream(in, BUFFER);
    }
    return switch (magic) {
      case "fd377a58" -> new XZInputStream(in, XZ_MEMORY_KB);
      // pzstd starts with a skippable frame.
      case "28b52ffd", "502a4d18" -> new ZstdInputStream(in);
      case "504b0304", "425a6839" ->
          throw new IOException(
              "it is a zip, spreadsheet or bzip2 file; use plain text, gzip, xz or zstd");
      default -> in;
    };
  }
}
