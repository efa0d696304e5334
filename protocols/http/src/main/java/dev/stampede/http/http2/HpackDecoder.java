package dev.stampede.http.http2;

import static dev.stampede.http.http2.StaticTable.ENTRY_OVERHEAD;
import static dev.stampede.http.http2.StaticTable.SEPARATOR_BYTES;

import dev.stampede.http.wire.HeaderField;
import dev.stampede.http.wire.HeaderField.Form;
import dev.stampede.http.wire.HttpErrors;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;

/**
 * Decodes one connection's header blocks (RFC 7541), and allocates only while its memory grows.
 *
 * <p>The dynamic table's entries lie end to end in one array, as lines of "name: value". A literal
 * is decoded just behind the newest, so adding it to the table copies nothing, and an indexed field
 * is shown where it lies.
 */
public final class HpackDecoder {
  private static final int SLOTS = StaticTable.USUAL_CAPACITY / ENTRY_OVERHEAD;

  /** Takes each field, which holds only during the call. */
  interface Sink {
    /** The size is the one that counts toward limits: name, value and 32. */
    void field(FieldKind kind, HeaderField field, int size);
  }

  private final HeaderField field = new HeaderField();

  // A ring of the entries, by the count of those added before each.
  private final int[] starts = new int[SLOTS];
  private final short[] nameLengths = new short[SLOTS];
  private final short[] lengths = new short[SLOTS];
  private final FieldKind[] kinds = new FieldKind[SLOTS];
  private int added;
  private int entries;
  private int size;
  private int capacity = StaticTable.USUAL_CAPACITY;

  private byte[] text = new byte[0];
  private ByteBuf buffer = Unpooled.EMPTY_BUFFER;

  /** Where the newest entry ends, and where the literal behind it does so far. */
  private int tableEnd;

  private int literalEnd;

  private byte[] block = text;
  private int position;
  private int limit;

  /** Decodes a block that nobody wants, since it may change the table. */
  public void skip(byte[] bytes, int length) throws Http2Violation {
    decode(bytes, length, (kind, skipped, fieldSize) -> {});
  }

  void decode(byte[] bytes, int length, Sink sink) throws Http2Violation {
    block = bytes;
    position = 0;
    limit = length;
    while (position < limit && (block[position] & 0xe0) == 0x20) {
      resize(integer(5));
    }
    while (position < limit) {
      int first = block[position];
      if (first < 0) {
        indexed(integer(7), sink);
      } else if (first >= 0x40) {
        literal(integer(6), true, sink);
      } else if (first < 0x20) {
        literal(integer(4), false, sink);
      } else {
        throw Http2Violation.compression("the header table is resized after a field");
      }
    }
  }

  private void resize(int wanted) throws Http2Violation {
    if (wanted > StaticTable.USUAL_CAPACITY) {
      throw new Http2Violation(
          HttpErrors.HEADER_TABLE_TOO_LARGE,
          Http2Code.COMPRESSION_ERROR,
          "a header table of " + wanted + " bytes passes the limit of 4096");
    }
    capacity = wanted;
    evictFor(0);
  }

  private void indexed(int index, Sink sink) throws Http2Violation {
    if (index > 0 && index <= StaticTable.ENTRIES) {
      int start = StaticTable.START[index];
      int end = StaticTable.END[index];
      field.pointDecoded(StaticTable.BUFFER, start, StaticTable.COLON[index], end, Form.COMPRESSED);
      sink.field(StaticTable.KIND[index], field, cost(end - start));
    } else {
      int slot = slot(index);
      int start = starts[slot];
      field.pointDecoded(
          buffer, start, start + nameLengths[slot], start + lengths[slot], Form.COMPRESSED);
      sink.field(kinds[slot], field, cost(lengths[slot]));
    }
  }

  private void literal(int nameIndex, boolean joinsTable, Sink sink) throws Http2Violation {
    literalEnd = tableEnd;
    FieldKind kind = name(nameIndex);
    int nameLength = literalEnd - tableEnd;
    text[literalEnd++] = ':';
    text[literalEnd++] = ' ';
    boolean coded = string();
    int start = tableEnd;
    int length = literalEnd - start;
    if (joinsTable) {
      add(kind, nameLength, length);
    }
    Form form = joinsTable && !coded ? Form.PLAIN_LITERAL : Form.COMPRESSED;
    field.pointDecoded(buffer, start, start + nameLength, literalEnd, form);
    sink.field(kind, field, cost(length));
  }

  private FieldKind name(int index) throws Http2Violation {
    if (index == 0) {
      string();
      return FieldKind.ofName(text, tableEnd, literalEnd);
    } else if (index <= StaticTable.ENTRIES) {
      int length = StaticTable.COLON[index] - StaticTable.START[index];
      reserve(length);
      append(StaticTable.TEXT, StaticTable.START[index], length);
      return StaticTable.KIND[index];
    }
    int slot = slot(index);
    reserve(nameLengths[slot]);
    append(text, starts[slot], nameLengths[slot]);
    return kinds[slot];
  }

  /** Adds a string to the literal, and says whether it was in the Huffman code. */
  private boolean string() throws Http2Violation {
    boolean coded = position < limit && block[position] < 0;
    int length = integer(7);
    if (length > limit - position) {
      throw cutShort();
    }
    reserve(coded ? Huffman.mostDecoded(length) : length);
    if (coded) {
      literalEnd = Huffman.decode(block, position, position + length, text, literalEnd);
    } else {
      append(block, position, length);
    }
    position += length;
    return coded;
  }

  private void append(byte[] source, int from, int length) {
    System.arraycopy(source, from, text, literalEnd, length);
    literalEnd += length;
  }

  private int integer(int prefixBits) throws Http2Violation {
    int mask = (1 << prefixBits) - 1;
    int prefix = nextByte() & mask;
    if (prefix < mask) {
      return prefix;
    }
    long value = prefix;
    for (int shift = 0; shift <= 28; shift += 7) {
      int next = nextByte();
      value += (next & 0x7fL) << shift;
      if (next >= 0) {
        // Whatever it counts, that is past a limit.
        return (int) Math.min(value, Integer.MAX_VALUE);
      }
    }
    throw Http2Violation.compression("a number in a header block is too long");
  }

  private int nextByte() throws Http2Violation {
    if (position == limit) {
      throw cutShort();
    }
    return block[position++];
  }

  private int slot(int index) throws Http2Violation {
    int age = index - StaticTable.ENTRIES;
    if (age < 1 || age > entries) {
      throw Http2Violation.compression("the header table has no entry " + index);
    }
    return (added - age) & (SLOTS - 1);
  }

  /** A field that is larger than the table empties it, and is no error (section 4.4). */
  private void add(FieldKind kind, int nameLength, int length) {
    evictFor(cost(length));
    if (cost(length) <= capacity) {
      int slot = added++ & (SLOTS - 1);
      starts[slot] = tableEnd;
      nameLengths[slot] = (short) nameLength;
      lengths[slot] = (short) length;
      kinds[slot] = kind;
      entries++;
      size += cost(length);
      tableEnd += length;
    }
  }

  private void evictFor(int cost) {
    for (; entries > 0 && size + cost > capacity; entries--) {
      size -= cost(lengths[(added - entries) & (SLOTS - 1)]);
    }
  }

  /** Makes room for more of the literal and for a separator. The entries may move. */
  private void reserve(int bytes) {
    int wanted = bytes + SEPARATOR_BYTES;
    if (literalEnd + wanted <= text.length) {
      return;
    }
    int evicted = entries == 0 ? tableEnd : starts[(added - entries) & (SLOTS - 1)];
    int kept = literalEnd - evicted;
    byte[] old = text;
    if (3 * (kept + wanted) > 2 * text.length) {
      text = new byte[Math.max(256, 2 * (kept + wanted))];
      buffer = Unpooled.wrappedBuffer(text);
    }
    System.arraycopy(old, evicted, text, 0, kept);
    for (int age = 1; age <= entries; age++) {
      starts[(added - age) & (SLOTS - 1)] -= evicted;
    }
    tableEnd -= evicted;
    literalEnd -= evicted;
  }

  private static int cost(int lineLength) {
    return lineLength - SEPARATOR_BYTES + ENTRY_OVERHEAD;
  }

  private static Http2Violation cutShort() {
    return Http2Violation.compression("a header block ends within a field");
  }
}
