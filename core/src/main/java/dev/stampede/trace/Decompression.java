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

  // Logs shrink 5 to 50 times. Past these two, a small file could keep a node busy for hours.
  private static final long ANY_EXPANSION = 64 << 20;
  private static final int LARGEST_EXPANSION = 500;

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
    Packed packed = new Packed(in);
    if (magic.startsWith("1f8b")) {
      return new Unpacked(new GZIPInputStream(packed, BUFFER), packed);
    }
    return switch (magic) {
      case "fd377a58" -> new Unpacked(new XZInputStream(packed, XZ_MEMORY_KB), packed);
      // pzstd starts with a skippable frame.
      case "28b52ffd", "502a4d18" -> new Unpacked(new ZstdInputStream(packed), packed);
      default -> in;
    };
  }

  /** Counts the bytes that pass. */
  private abstract static class Counted extends InputStream {
    private final InputStream in;
    long count;

    Counted(InputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = in.read(into, offset, length);
      count += Math.max(0, read);
      return read;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  private static final class Packed extends Counted {
    Packed(InputStream in) {
      super(in);
    }

    /** Told 0, as by a pipe whose writer is slow, gzip would stop after one of several parts. */
    @Override
    public int available() {
      return 1;
    }
  }

  private static final class Unpacked extends Counted {
    private final Packed packed;

    Unpacked(InputStream in, Packed packed) {
      super(in);
      this.packed = packed;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (count > Math.max(ANY_EXPANSION, LARGEST_EXPANSION * packed.count)) {
        throw new IOException(
            "it expands to more than the limit of "
                + LARGEST_EXPANSION
                + " times its size. If that is right, unpack it first");
      }
      return super.read(into, offset, length);
    }
  }
}
