package dev.stampede.http.wire;

import dev.stampede.random.KeyedRandom;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The text of every body: one endless run of random letters, which each version of each object
 * enters at its own place. The origin sends slices of it and robots compare against it, so neither
 * builds a body. Safe for any thread.
 */
public final class BodyText {
  /** The most bytes in one {@link #slice}. */
  public static final int LONGEST_SLICE = 64 << 10;

  private static final int PERIOD = 262_139;
  private static final byte[] LETTERS = letters();
  private static final ByteBuf TEXT =
      Unpooled.unreleasableBuffer(
          Unpooled.wrappedBuffer(ByteBuffer.allocateDirect(LETTERS.length).put(LETTERS).flip()));
  private static final ThreadLocal<byte[]> COPY = ThreadLocal.withInitial(() -> new byte[4 << 10]);

  private BodyText() {}

  /** The text from a position on. It needs no release. */
  public static ByteBuf slice(long position, int length) {
    return TEXT.slice(Math.floorMod(position, PERIOD), length);
  }

  /** Appends at most {@link #LONGEST_SLICE} bytes of the text. */
  public static void copy(long position, int length, ByteBuf out) {
    out.writeBytes(TEXT, Math.floorMod(position, PERIOD), length);
  }

  /**
   * Whether some bytes are the text at a position. Java 17 compares only arrays with vector
   * instructions, which is so much quicker that it pays to copy the bytes first.
   */
  public static boolean matches(long position, ByteBuf bytes, int from, int length) {
    byte[] copy = COPY.get();
    for (int done = 0; done < length; done += copy.length) {
      int start = Math.floorMod(position + done, PERIOD);
      int piece = Math.min(copy.length, length - done);
      bytes.getBytes(from + done, copy, 0, piece);
      if (!Arrays.equals(copy, 0, piece, LETTERS, start, start + piece)) {
        return false;
      }
    }
    return true;
  }

  private static byte[] letters() {
    String letters = "abcdefghijklmnopqrstuvwxyz     \n";
    KeyedRandom random = new KeyedRandom().reset(PERIOD, 0);
    byte[] text = new byte[PERIOD + LONGEST_SLICE];
    for (int i = 0; i < text.length; i++) {
      text[i] = i < PERIOD ? (byte) letters.charAt((int) random.nextLong() & 31) : text[i - PERIOD];
    }
    return text;
  }
}
