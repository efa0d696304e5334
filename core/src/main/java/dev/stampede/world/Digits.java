package dev.stampede.world;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;

/** Writes the numbers in paths and headers, with no string in between. */
public final class Digits {
  private static final byte[] HEX = "0123456789abcdef".getBytes(US_ASCII);

  private Digits() {}

  /** Writes a number that is not negative. */
  public static void decimal(long number, ByteBuffer out) {
    long unit = 1;
    while (unit <= number / 10) {
      unit *= 10;
    }
    for (; unit > 0; unit /= 10) {
      out.put((byte) ('0' + number / unit % 10));
    }
  }

  /** Writes the low digits of a number. */
  public static void hex(long value, int digits, ByteBuffer out) {
    for (int shift = 4 * (digits - 1); shift >= 0; shift -= 4) {
      out.put(HEX[(int) (value >>> shift) & 15]);
    }
  }
}
