package dev.stampede.keyvalue.codec;

import dev.stampede.keyvalue.codec.KeyReply.Finding;
import dev.stampede.keyvalue.items.Item;
import dev.stampede.keyvalue.items.ValueContent;
import io.netty.buffer.ByteBuf;

/**
 * Passes over one value as its pieces arrive. A value to be verified is compared on the way with
 * the object's latest versions, which tells a stale value from a corrupt one. In a workload that
 * appends or prepends, it may have any number of whole additions before and after it.
 */
public final class ValueReader {
  private int length;
  private int position;
  private int index;

  /** The prepended bytes so far. */
  private int lead;

  /** Bit n is set while the value may be the one from n overwrites ago. */
  private long candidates;

  private boolean comparing;

  /** Expects bytes that belong to no key. */
  public void beginSkipping(int length) {
    this.length = length;
    position = 0;
    comparing = false;
  }

  /** Expects the value of one of the exchange's keys. */
  public void begin(KeyValueExchange exchange, int index, int length) {
    beginSkipping(length);
    KeyReply answer = exchange.answer(index);
    answer.length = length;
    if (!answer.compared) {
      return;
    }
    Item item = exchange.item(index);
    if (length != item.valueLength() && item.additionLength() == 0) {
      answer.finding = Finding.WRONG_LENGTH;
      return;
    }
    this.index = index;
    lead = 0;
    comparing = true;
    candidates = -1L >>> Math.max(0, Long.SIZE - 1 - item.version());
  }

  /** Reads as much of the value as is there, and returns whether that was all of it. */
  boolean read(ByteBuf in, KeyValueExchange exchange) {
    int piece = Math.min(length - position, in.readableBytes());
    if (comparing) {
      Item item = exchange.item(index);
      KeyReply answer = exchange.answer(index);
      if (item.additionLength() == 0) {
        compare(in, in.readerIndex(), position, piece, item, answer);
      } else {
        compareExtended(in, piece, item, answer);
      }
      if (comparing && position + piece == length) {
        conclude(item, answer);
      }
    }
    in.skipBytes(piece);
    position += piece;
    return position == length;
  }

  private void compareExtended(ByteBuf in, int piece, Item item, KeyReply answer) {
    int base = in.readerIndex() - position;
    int end = position + piece;
    int at = position;
    while (at == lead && at < end && in.getByte(base + at) == ValueContent.PREPENDED) {
      lead = ++at;
    }
    // An append can create a key, or land on a lease's placeholder. No stored value is in those.
    boolean onlyAdditions =
        at == lead
            && (at < end ? in.getByte(base + at) == ValueContent.APPENDED : at == length && at > 0);
    if (onlyAdditions && item.valueLength() > 0) {
      comparing = false;
      return;
    }
    int stored = Math.max(0, Math.min(end, lead + item.valueLength()) - at);
    compare(in, base + at, at - lead, stored, item, answer);
    for (at += stored; at < end; at++) {
      if (in.getByte(base + at) != ValueContent.APPENDED) {
        answer.finding = Finding.WRONG_LENGTH;
        comparing = false;
      }
    }
  }

  /** Compares bytes of the buffer with those from an offset of the stored value on. */
  private void compare(ByteBuf in, int start, int offset, int bytes, Item item, KeyReply answer) {
    int number = Math.max(0, Math.min(bytes, item.numberLength() - offset));
    for (int i = 0; i < number && candidates != 0; i++) {
      if (in.getByte(start + i) != item.valueAt(offset + i)) {
        candidates = 0;
        noteFirstDifference(in, start, offset, item, answer);
      }
    }
    for (long left = candidates; left != 0; left &= left - 1) {
      int ago = Long.numberOfTrailingZeros(left);
      if (!ItemBytes.isTableText(
          item.content(),
          item.valueOffset(ago) + offset + number,
          in,
          start + number,
          bytes - number)) {
        candidates &= ~(1L << ago);
        if (ago == 0) {
          noteFirstDifference(in, start, offset, item, answer);
        }
      }
    }
  }

  private void conclude(Item item, KeyReply answer) {
    int trail = length - lead - item.valueLength();
    int addition = item.additionLength();
    answer.overwritesBehind = Long.numberOfTrailingZeros(candidates);
    if (addition > 0 && (trail < 0 || trail % addition != 0 || lead % addition != 0)) {
      answer.finding = Finding.WRONG_LENGTH;
    } else if (candidates == 0) {
      answer.finding = Finding.WRONG_BYTES;
    } else {
      answer.finding = answer.overwritesBehind == 0 ? Finding.CURRENT : Finding.STALE;
    }
  }

  private static void noteFirstDifference(
      ByteBuf in, int start, int offset, Item item, KeyReply answer) {
    int i = 0;
    while (in.getByte(start + i) == item.valueAt(offset + i)) {
      i++;
    }
    answer.differenceAt = offset + i;
    answer.differentByte = in.getByte(start + i);
  }
}
