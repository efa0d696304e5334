package dev.stampede.keyvalue.items;

import dev.stampede.random.KeyedRandom;
import java.util.random.RandomGenerator;

/** What values are made of. Each kind has a table that is the same in every process. */
public enum ValueContent {
  /** The characters of the {@link CharacterTable}, which compress to three quarters. */
  TEXT,
  /** Random bytes, which do not compress. */
  RANDOM,
  /** Text that repeats itself as JSON does. */
  COMPRESSIBLE;

  /** What a prepend adds. No table holds it, so a value can still be verified. */
  public static final byte PREPENDED = '<';

  /** What an append adds. No table holds it either. */
  public static final byte APPENDED = '>';

  /** The table that values are cut from, to be read and never written. */
  public byte[] table() {
    return switch (this) {
      case TEXT -> CharacterTable.bytes();
      case RANDOM -> OtherTables.RANDOM_BYTES;
      case COMPRESSIBLE -> OtherTables.REPETITIVE;
    };
  }

  /** The byte at an offset, which may lie past the table's end. */
  public byte at(int offset) {
    return table()[offset & (CharacterTable.SIZE - 1)];
  }

  /** Built only by a run that needs them. */
  private static final class OtherTables {
    static final byte[] RANDOM_BYTES = randomBytes();
    static final byte[] REPETITIVE = repetitive();

    private static byte[] randomBytes() {
      RandomGenerator random = new KeyedRandom().reset(6379, 0);
      byte[] table = new byte[CharacterTable.SIZE];
      for (int i = 0; i < table.length; i++) {
        do {
          table[i] = (byte) random.nextLong();
        } while (table[i] == PREPENDED || table[i] == APPENDED);
      }
      return table;
    }

    // Any sixteen bytes hold four random ones, so that versions and datagrams still differ.
    private static byte[] repetitive() {
      String field = "\"property\":????,";
      byte[] table = new byte[CharacterTable.SIZE];
      for (int i = 0; i < table.length; i++) {
        char next = field.charAt(i % field.length());
        table[i] = next == '?' ? CharacterTable.at(i) : (byte) next;
      }
      return table;
    }
  }
}
