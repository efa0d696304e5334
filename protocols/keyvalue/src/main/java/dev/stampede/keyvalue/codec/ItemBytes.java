package dev.stampede.keyvalue.codec;

import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import dev.stampede.keyvalue.items.ValueContent;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Map;

/** Copies keys and values from the character table to a buffer, and compares them in place. */
public final class ItemBytes {
  public static final short CRLF = '\r' << 8 | '\n';

  private static final byte[] TABLE = ValueContent.TEXT.table();
  private static final ByteBuf TABLE_BUFFER = Unpooled.wrappedBuffer(TABLE);
  private static final ThreadLocal<ByteBuffer> TABLE_VIEW =
      ThreadLocal.withInitial(() -> ByteBuffer.wrap(TABLE));
  private static final ThreadLocal<Map<ValueContent, ByteBuffer>> OTHER_VIEWS =
      ThreadLocal.withInitial(() -> new EnumMap<>(ValueContent.class));
  private static final int LONG_TEXT = 256;
  private static final int LONGEST_QUOTE = 80;

  private ItemBytes() {}

  public static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  public static void writeKey(Item item, ByteBuf out) {
    byte[] spelling = item.spelling();
    if (spelling != null) {
      out.writeBytes(spelling, 0, item.keyLength());
      return;
    }
    out.writeLong(item.ownerText());
    out.writeLong(item.serialText());
    out.writeBytes(TABLE, item.tailOffset(), item.keyLength() - Item.MIN_KEY_LENGTH);
  }

  public static void writeValue(Item item, ByteBuf out) {
    if (item.isCounter()) {
      out.writeByte('0');
      return;
    }
    out.ensureWritable(item.valueLength() + Short.BYTES);
    byte[] table = item.content().table();
    int offset = item.valueOffset(0);
    for (int left = item.valueLength(); left > 0; offset = 0) {
      int piece = Math.min(left, table.length - offset);
      out.writeBytes(table, offset, piece);
      left -= piece;
    }
    for (int i = item.numberLength() - 1; i >= 0; i--) {
      out.setByte(out.writerIndex() - item.valueLength() + i, item.valueAt(i));
    }
  }

  /** Writes what an append or a prepend adds to an object. */
  public static void writeAddition(Command command, Item item, ByteBuf out) {
    byte added = command == Command.APPEND ? ValueContent.APPENDED : ValueContent.PREPENDED;
    out.ensureWritable(item.additionLength() + Short.BYTES);
    // A value that reads as a number still does afterwards.
    String lead = item.numberLength() == 0 ? "" : command == Command.APPEND ? " " : "1 ";
    for (int i = 0; i < item.additionLength(); i++) {
      out.writeByte(i < lead.length() ? lead.charAt(i) : added);
    }
  }

  /** Writes all 64 bits as a number with no sign. */
  public static void writeUnsigned(long number, ByteBuf out) {
    long tens = Long.divideUnsigned(number, 10);
    if (tens > 0) {
      writeUnsigned(tens, out);
    }
    out.writeByte('0' + (int) (number - tens * 10));
  }

  public static void writeDecimal(int number, ByteBuf out) {
    int unit = 1;
    while (number / unit >= 10) {
      unit *= 10;
    }
    for (; unit > 0; unit /= 10) {
      out.writeByte('0' + number / unit % 10);
    }
  }

  static boolean isKey(Item item, ByteBuf in, int start, int length) {
    byte[] spelling = item.spelling();
    if (spelling != null) {
      // Such keys mostly differ at their ends.
      int left = length == item.keyLength() ? length : -1;
      while (left > 0 && in.getByte(start + left - 1) == spelling[left - 1]) {
        left--;
      }
      return left == 0;
    }
    return length == item.keyLength()
        && in.getLong(start + Long.BYTES) == item.serialText()
        && in.getLong(start) == item.ownerText()
        && isTableText(
            ValueContent.TEXT,
            item.tailOffset(),
            in,
            start + Item.MIN_KEY_LENGTH,
            length - Item.MIN_KEY_LENGTH);
  }

  /** Whether the buffer's bytes are those of a table from an offset on. */
  static boolean isTableText(
      ValueContent content, int tableOffset, ByteBuf in, int start, int length) {
    int offset = tableOffset & (TABLE.length - 1);
    for (int done = 0; done < length; offset = 0) {
      int piece = Math.min(length - done, TABLE.length - offset);
      if (!equal(content, in, start + done, offset, piece)) {
        return false;
      }
      done += piece;
    }
    return true;
  }

  /** The JDK's unrolled loop repays its set-up on a value, and not on a key. */
  private static boolean equal(
      ValueContent content, ByteBuf in, int start, int offset, int length) {
    boolean text = content == ValueContent.TEXT;
    if (text && length < LONG_TEXT) {
      return ByteBufUtil.equals(in, start, TABLE_BUFFER, offset, length);
    }
    ByteBuffer table =
        text
            ? TABLE_VIEW.get()
            : OTHER_VIEWS.get().computeIfAbsent(content, each -> ByteBuffer.wrap(each.table()));
    ByteBuffer expected = table.limit(offset + length).position(offset);
    return expected.mismatch(in.internalNioBuffer(start, length)) < 0;
  }

  /** The start of a server's line, made safe to show on a terminal. */
  public static String printable(ByteBuf in, int start, int end) {
    StringBuilder text = new StringBuilder();
    for (int i = start; i < Math.min(end, start + LONGEST_QUOTE); i++) {
      byte b = in.getByte(i);
      if (b == '\r' || b == '\n') {
        break;
      }
      text.append(b >= ' ' && b < 127 ? (char) b : '?');
    }
    return text.toString();
  }
}
