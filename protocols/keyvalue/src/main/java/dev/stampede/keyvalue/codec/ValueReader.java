package dev.stampede.keyvalue.codec;

import dev.stampede.keyvalue.codec.KeyReply.Finding;
import dev.stampede.keyvalue.items.CharacterTable;
import dev.stampede.keyvalue.items.Item;
import io.netty.buffer.ByteBuf;

/**
 * Passes over one value as its pieces arrive. A value to be verified is compared on the way with
 * the object's latest versions, which tells a stale value from a corrupt one.
 */
public final class ValueReader {
  private int length;
  private int position;
  private int index;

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
    if (length != item.valueLength()) {
      answer.finding = Finding.WRONG_LENGTH;
      return;
    }
    this.index = index;
    comparing = true;
    candidates = -1L >>> Math.max(0, Long.SIZE - 1 - item.version());
  }

  /** Reads as much of the value as is there, and returns whether that was all of it. */
  boolean read(ByteBuf in, KeyValueExchange exchange) {
    int piece = Math.min(length - position, in.readableBytes());
    if (comparing) {
      compare(in, piece, exchange.item(index), exchange.answer(index));
    }
    in.skipBytes(piece);
    position += piece;
    return position == length;
  }

  private void compare(ByteBuf in, int piece, Item item, KeyReply answer) {
    for (long left = candidates; left != 0; left &= left - 1) {
      int ago = Long.numberOfTrailingZeros(left);
      if (!ItemBytes.isTableText(item.valueOffset(ago) + position, in, in.readerIndex(), piece)) {
        candidates &= ~(1L << ago);
        if (ago == 0) {
          noteFirstDifference(in, item, answer);
        }
      }
    }
    if (position + piece == length) {
      answer.overwritesBehind = Long.numberOfTrailingZeros(candidates);
      if (candidates == 0) {
        answer.finding = Finding.WRONG_BYTES;
      } else {
        answer.finding = answer.overwritesBehind == 0 ? Finding.CURRENT : Finding.STALE;
      }
    }
  }

  private void noteFirstDifference(ByteBuf in, Item item, KeyReply answer) {
    int i = 0;
    while (in.getByte(in.readerIndex() + i)
        == CharacterTable.at(item.valueOffset(0) + position + i)) {
      i++;
    }
    answer.differenceAt = position + i;
    answer.differentByte = in.getByte(in.readerIndex() + i);
  }
}
