package dev.stampede.keyvalue.codec;

import dev.stampede.keyvalue.items.CharacterTable;
import dev.stampede.keyvalue.items.Item;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Copies keys and values from the character table to a buffer, and compares them in place. */
public final class ItemBytes {
  public static final short CRLF = '\r' << 8 | '\n';

  private static final byte[] TABLE = CharacterTable.view().array();
  private static final ByteBuf TABLE_BUFFER = Unpooled.wrappedBuffer(TABLE);
  private static final ThreadLocal<ByteBuffer> TABLE_VIEW =
      ThreadLocal.withInitial(() -> ByteBuffer.wrap(TABLE));
  private static final int LONG_TEXT = 256;
  private static final int LONGEST_QUOTE = 80;

  private ItemBytes() {}

  public static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  public static void writeKey(Item item, ByteBuf out) {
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
    int offset = item.valueOffset(0);
    for (int left = item.valueLength(); left > 0; offset = 0) {
      int piece = Math.min(left, TABLE.length - offset);
      out.writeBytes(TABLE, offset, piece);
      left -= piece;
    }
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
    return length == item.keyLength()
        && in.getLong(start + Long.BYTES) == item.serialText()
        && in.getLong(start) == item.ownerText()
        && isTableText(
            item.tailOffset(), in, start + Item.MIN_KEY_LENGTH, length - Item.MIN_KEY_LENGTH);
  }

  /** Whether the buffer's bytes are those of the table from an offset on. */
  static boolean isTableText(int tableOffset, ByteBuf in, int start, int length) {
    int offset = tableOffset & (TABLE.length - 1);
    for (int done = 0; done < length; offset = 0) {
      int piece = Math.min(length - done, TABLE.length - offset);
      if (!equal(in, start + done, offset, piece)) {
        return false;
      }
      done += piece;
    }
    return true;
  }

  /** The JDK's unrolled loop repays its set-up on a value, and not on a key. */
  private static boolean equal(ByteBuf in, int start, int offset, int length) {
    if (length < LONG_TEXT) {
      return ByteBufUtil.equals(in, start, TABLE_BUFFER, offset, length);
    }
    ByteBuffer expected = TABLE_VIEW.get().limit(offset + length).position(offset);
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
