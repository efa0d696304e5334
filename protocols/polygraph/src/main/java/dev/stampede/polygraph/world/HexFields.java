package dev.stampede.polygraph.world;

import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;

/** Writes and reads a header value that is hexadecimal numbers between dots. */
public final class HexFields {
  private HexFields() {}

  public static void write(long[] fields, ByteBuffer out) {
    for (int i = 0; i < fields.length; i++) {
      if (i > 0) {
        out.put((byte) '.');
      }
      Digits.hex(fields[i], (67 - Long.numberOfLeadingZeros(fields[i] | 1)) / 4, out);
    }
  }

  /** Fills the fields, and tells whether the value was well formed and had just that many. */
  public static boolean read(ByteBuf bytes, int from, int to, long[] fields) {
    int field = 0;
    long value = 0;
    for (int at = from; at < to; at++) {
      byte letter = bytes.getByte(at);
      int digit = Digits.hexValue(letter);
      if (digit >= 0) {
        value = (value << 4) | digit;
      } else if (letter == '.' && field < fields.length - 1) {
        fields[field++] = value;
        value = 0;
      } else {
        return false;
      }
    }
    fields[field] = value;
    return field == fields.length - 1;
  }
}
