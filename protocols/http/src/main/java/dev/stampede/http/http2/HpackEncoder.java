package dev.stampede.http.http2;

import static dev.stampede.http.http2.StaticTable.ENTRY_OVERHEAD;
import static dev.stampede.http.http2.StaticTable.SEPARATOR_BYTES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Encodes one connection's header blocks (RFC 7541). The dynamic table only fills, and takes a few
 * values for each name, so paths and ids that never repeat cannot push out the fields that do.
 */
final class HpackEncoder {
  private static final int MOST_VALUES_OF_A_NAME = 4;

  /** The most bytes that a field takes beyond its text: three numbers. */
  private static final int FIELD_OVERHEAD = 16;

  /** Lines of "name: value", oldest first. */
  private final List<byte[]> table = new ArrayList<>();

  private int size;
  private int capacity = StaticTable.USUAL_CAPACITY;
  private boolean shrunk;
  private boolean repeatable;
  private byte[] block = new byte[64];
  private int length;

  /** Follows the server's SETTINGS_HEADER_TABLE_SIZE. A larger table need not be used. */
  void limitTable(long bytes) {
    if (bytes < capacity) {
      capacity = (int) bytes;
      table.clear();
      size = 0;
      shrunk = true;
      repeatable = false;
    }
  }

  void beginBlock() {
    length = 0;
    repeatable = !shrunk;
    if (shrunk) {
      shrunk = false;
      integer(0x20, 5, 0);
      if (capacity > 0) {
        integer(0x20, 5, capacity);
      }
    }
  }

  /** Adds a field, given as "name: value" from the start of an array. */
  void add(byte[] line, int colon, int end) {
    if (length + end + FIELD_OVERHEAD > block.length) {
      block = Arrays.copyOf(block, 2 * (length + end + FIELD_OVERHEAD));
    }
    int values = 0;
    int named = 0;
    for (int i = 0; i < table.size(); i++) {
      byte[] entry = table.get(i);
      if (entry.length > colon + 1
          && entry[colon] == ':'
          && entry[colon + 1] == ' '
          && Arrays.equals(entry, 0, colon, line, 0, colon)) {
        named = StaticTable.ENTRIES + table.size() - i;
        values++;
        if (Arrays.equals(entry, colon, entry.length, line, colon, end)) {
          integer(0x80, 7, named);
          return;
        }
      }
    }
    int found = StaticTable.find(line, 0, colon, end);
    if (found > 0) {
      integer(0x80, 7, found);
    } else {
      literal(found < 0 ? -found : named, values < MOST_VALUES_OF_A_NAME, line, colon, end);
    }
  }

  /** Whether the latest block would mean the same if it were sent again. */
  boolean repeatable() {
    return repeatable;
  }

  byte[] block() {
    return block;
  }

  int length() {
    return length;
  }

  private void literal(int nameIndex, boolean worthKeeping, byte[] line, int colon, int end) {
    int cost = end - SEPARATOR_BYTES + ENTRY_OVERHEAD;
    if (worthKeeping && size + cost <= capacity) {
      integer(0x40, 6, nameIndex);
      table.add(Arrays.copyOf(line, end));
      size += cost;
      repeatable = false;
    } else {
      integer(0, 4, nameIndex);
    }
    if (nameIndex == 0) {
      string(line, 0, colon);
    }
    string(line, colon + SEPARATOR_BYTES, end);
  }

  private void string(byte[] text, int from, int to) {
    int coded = Huffman.codedLength(text, from, to);
    if (coded < to - from) {
      integer(0x80, 7, coded);
      length = Huffman.encode(text, from, to, block, length);
    } else {
      integer(0, 7, to - from);
      System.arraycopy(text, from, block, length, to - from);
      length += to - from;
    }
  }

  private void integer(int pattern, int prefixBits, int value) {
    int mask = (1 << prefixBits) - 1;
    block[length++] = (byte) (pattern | Math.min(value, mask));
    if (value >= mask) {
      int rest = value - mask;
      for (; rest >= 0x80; rest >>>= 7) {
        block[length++] = (byte) (rest | 0x80);
      }
      block[length++] = (byte) rest;
    }
  }
}
