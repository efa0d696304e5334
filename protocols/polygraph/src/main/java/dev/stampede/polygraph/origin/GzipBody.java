package dev.stampede.polygraph.origin;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/** Compresses bodies, one at a time. It takes no memory until it is used. */
final class GzipBody {
  /** A larger object has no gzip variant, since compressing it would hold up the event loop. */
  static final int LARGEST = 1 << 20;

  /** Deflate, with no name, no time and an unknown system. */
  private static final byte[] HEADER = {0x1f, (byte) 0x8b, 8, 0, 0, 0, 0, 0, 0, (byte) 0xff};

  private final CRC32 checksum = new CRC32();
  private @Nullable Deflater deflater;
  private ByteBuffer out = ByteBuffer.allocate(0);

  /** The gzip form of an object, up to the buffer's position. It holds until the next call. */
  ByteBuffer of(RequestedObject object, long fillerStart) {
    if (deflater == null) {
      // The letters are random, so looking for repeats would only cost time.
      deflater = new Deflater(Deflater.BEST_SPEED, true);
      deflater.setStrategy(Deflater.HUFFMAN_ONLY);
      out = ByteBuffer.allocate(LARGEST + 1_024).order(ByteOrder.LITTLE_ENDIAN);
    }
    deflater.reset();
    checksum.reset();
    out.clear().put(HEADER);
    for (ByteBuffer piece : object.pieces(fillerStart)) {
      checksum.update(piece.duplicate());
      deflater.setInput(piece);
      while (!deflater.needsInput()) {
        deflater.deflate(out);
      }
    }
    deflater.finish();
    while (!deflater.finished()) {
      deflater.deflate(out);
    }
    return out.putInt((int) checksum.getValue()).putInt((int) object.size);
  }
}
