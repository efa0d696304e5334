package dev.stampede.keyvalue.items;

import java.nio.charset.StandardCharsets;
import java.util.Random;

/**
 * The random characters that all keys and values are cut from. The table is the same in every
 * process, so one node can verify what another stored.
 */
public final class CharacterTable {
  /** A power of two. A value that reaches the end goes on at the start. */
  public static final int SIZE = 1 << 20;

  private static final byte[] ALPHABET =
      "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz.-"
          .getBytes(StandardCharsets.US_ASCII);
  private static final byte[] CHARACTERS = fill();

  private CharacterTable() {}

  /** The table itself, to be read and never written. */
  static byte[] bytes() {
    return CHARACTERS;
  }

  /** The character at an offset, which may lie past the end. */
  public static byte at(int offset) {
    return CHARACTERS[offset & (SIZE - 1)];
  }

  /** Spells the low 48 bits as eight characters, the first in the highest byte. */
  static long spell(long bits) {
    long characters = 0;
    for (int shift = 42; shift >= 0; shift -= 6) {
      characters = characters << 8 | ALPHABET[(int) (bits >>> shift) & 63];
    }
    return characters;
  }

  // Random's sequence is fixed by its specification, so every JVM builds the same table.
  private static byte[] fill() {
    byte[] table = new byte[SIZE];
    new Random(11211).nextBytes(table);
    for (int i = 0; i < SIZE; i++) {
      table[i] = ALPHABET[table[i] & 63];
    }
    return table;
  }
}
