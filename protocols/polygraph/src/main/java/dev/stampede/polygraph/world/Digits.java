package dev.stampede.polygraph.world;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** Writes and reads the numbers in paths and headers, with no string in between. */
public final class Digits {
  private static final byte[] HEX = "0123456789abcdef".getBytes(US_ASCII);

  /** A table, since the processor cannot guess whether a random digit is a letter. */
  private static final int[] HEX_VALUES =
      IntStream.range(0, 256).map(letter -> Character.digit(letter, 16)).toArray();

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

  /** What a hexadecimal digit stands for, or a negative number for any other byte. */
  public static int hexValue(byte letter) {
    return HEX_VALUES[letter & 0xFF];
  }

  /** Writes the low digits of a number. */
  public static void hex(long value, int digits, ByteBuffer out) {
    for (int shift = 4 * (digits - 1); shift >= 0; shift -= 4) {
      out.put(HEX[(int) (value >>> shift) & 15]);
    }
  }
}
