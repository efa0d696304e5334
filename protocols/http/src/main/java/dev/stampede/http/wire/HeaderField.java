package dev.stampede.http.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Locale;

/**
 * A view of one header line in the read buffer. It is reused, and holds only during the call that
 * it is passed to.
 */
public final class HeaderField {
  private static final long TOO_LARGE = 1_000_000_000_000_000_000L;
  private static final long CASE_BITS = 0x2020_2020_2020_2020L;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  /** How a field was sent, which tells something of who wrote it. */
  public enum Form {
    /** A line of HTTP/1. */
    TEXT,
    /** In HTTP/2, a literal that joins the table and has no Huffman code, as HAProxy writes. */
    PLAIN_LITERAL,
    /** In HTTP/2, any other way. */
    COMPRESSED
  }

  private Form form = Form.TEXT;
  private ByteBuf buffer = Unpooled.EMPTY_BUFFER;
  private int nameStart;
  private int nameEnd;
  private int valueStart;
  private int valueEnd;
  private int itemStart;
  private int itemEnd;
  private int nextItem;

  /** The form in which {@link #is} and {@link #contains} take their text. */
  public static byte[] lowerCase(String text) {
    return text.toLowerCase(Locale.ROOT).getBytes(US_ASCII);
  }

  void point(ByteBuf in, int start, int colon, int end) {
    buffer = in;
    nameStart = start;
    nameEnd = colon;
    valueStart = colon + 1;
    valueEnd = end;
    nextItem = valueStart;
    while (nameEnd > start && blank(in.getByte(nameEnd - 1))) {
      nameEnd--;
    }
  }

  /** Shows a field that HPACK decoded, as its name, a colon and its value. */
  public void pointDecoded(ByteBuf in, int start, int colon, int end, Form sentAs) {
    buffer = in;
    nameStart = start;
    nameEnd = colon;
    valueStart = nextItem = colon + 1;
    valueEnd = end;
    form = sentAs;
  }

  Form form() {
    return form;
  }

  /** Whether the field has this name, in any letter case. */
  public boolean is(byte[] lowerCaseName) {
    return nameEnd - nameStart == lowerCaseName.length && matches(nameStart, lowerCaseName);
  }

  boolean nameStartsInLowerCase() {
    return buffer.getByte(nameStart) >= 'a';
  }

  /** The number that up to 18 digits make from an index of the value, if it has any there. */
  long digitsAt(int from, long otherwise) {
    long number = 0;
    int at = from;
    for (int end = Math.min(valueEnd, from + 18); at < end; at++) {
      int digit = buffer.getByte(at) - '0';
      if (digit < 0 || digit > 9) {
        break;
      }
      number = number * 10 + digit;
    }
    return at == from ? otherwise : number;
  }

  /** Whether the value holds this text, in any letter case. */
  public boolean contains(byte[] lowerCaseText) {
    for (int at = valueStart; at + lowerCaseText.length <= valueEnd; at++) {
      if (matches(at, lowerCaseText)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The value as a decimal number of up to 18 digits, or a negative number when it is anything
   * else.
   */
  public long number() {
    return number(valueStart(), valueEnd());
  }

  /** Whether the whole value is this word, in any letter case. */
  boolean valueIs(byte[] lowerCaseWord) {
    return valueEnd() - valueStart() == lowerCaseWord.length && matches(valueStart, lowerCaseWord);
  }

  /** Moves to the next item of a value that is a list, past empty ones, if there is one. */
  boolean nextItem() {
    int at = nextItem;
    while (at < valueEnd && (buffer.getByte(at) == ',' || blank(buffer.getByte(at)))) {
      at++;
    }
    itemStart = itemEnd = at;
    for (; at < valueEnd; at++) {
      byte next = buffer.getByte(at);
      if (next == ',') {
        break;
      } else if (!blank(next)) {
        itemEnd = at + 1;
      }
    }
    nextItem = at;
    return itemStart < itemEnd;
  }

  /** Whether the current item is this word, in any letter case. */
  boolean itemIs(byte[] lowerCaseWord) {
    return itemEnd - itemStart == lowerCaseWord.length && matches(itemStart, lowerCaseWord);
  }

  /** The current item, as {@link #number} reads a value. */
  long itemNumber() {
    return number(itemStart, itemEnd);
  }

  private long number(int from, int to) {
    long number = from == to ? -1 : 0;
    for (int at = from; at < to && number >= 0; at++) {
      int digit = buffer.getByte(at) - '0';
      number = digit < 0 || digit > 9 || number >= TOO_LARGE / 10 ? -1 : number * 10 + digit;
    }
    return number;
  }

  public ByteBuf buffer() {
    return buffer;
  }

  /** The index in {@link #buffer} of the value's first byte, past any blanks. */
  public int valueStart() {
    while (valueStart < valueEnd && blank(buffer.getByte(valueStart))) {
      valueStart++;
    }
    return valueStart;
  }

  /** The index in {@link #buffer} just past the value, short of any blanks. */
  public int valueEnd() {
    while (valueEnd > valueStart && blank(buffer.getByte(valueEnd - 1))) {
      valueEnd--;
    }
    return valueEnd;
  }

  /** The whole line. This allocates. */
  @Override
  public String toString() {
    return buffer.toString(nameStart, valueEnd - nameStart, ISO_8859_1);
  }

  /** Whether this text, in any letter case, starts at an index and ends within the value. */
  boolean hasAt(int at, byte[] lowerCaseText) {
    return at + lowerCaseText.length <= valueEnd && matches(at, lowerCaseText);
  }

  /** Compares in words where it can, since the buffer checks its bounds at every read. */
  private boolean matches(int at, byte[] lowerCaseText) {
    int length = lowerCaseText.length;
    if (length >= Long.BYTES) {
      int last = length - Long.BYTES;
      for (int i = 0; i < last; i += Long.BYTES) {
        if (!sameLetters(buffer.getLongLE(at + i), (long) LONGS.get(lowerCaseText, i))) {
          return false;
        }
      }
      return sameLetters(buffer.getLongLE(at + last), (long) LONGS.get(lowerCaseText, last));
    } else if (length >= Integer.BYTES) {
      int last = length - Integer.BYTES;
      return sameLetters(buffer.getIntLE(at), (int) INTS.get(lowerCaseText, 0))
          && sameLetters(buffer.getIntLE(at + last), (int) INTS.get(lowerCaseText, last));
    }
    for (int i = 0; i < lowerCaseText.length; i++) {
      int letter = buffer.getByte(at + i);
      if ((letter >= 'A' && letter <= 'Z' ? letter + ('a' - 'A') : letter) != lowerCaseText[i]) {
        return false;
      }
    }
    return true;
  }

  /** Ignores the case bit of each byte that is a letter in the text. */
  private static boolean sameLetters(long read, long lowerCase) {
    // In ASCII, these sums carry into a byte's top bit from 'a' and from just past 'z'.
    long letters = (lowerCase + 0x1f1f_1f1f_1f1f_1f1fL) & ~(lowerCase + 0x0505_0505_0505_0505L);
    return (read | ((letters >>> 2) & CASE_BITS)) == lowerCase;
  }

  static boolean blank(byte b) {
    return b == ' ' || b == '\t';
  }
}
