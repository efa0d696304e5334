package dev.stampede.redis.slots;

import dev.stampede.keyvalue.items.Item;
import dev.stampede.redis.plan.CommandTemplate.Part;
import java.util.Arrays;
import java.util.List;

/** Finds the slots of keys, as the cluster specification defines them. For one thread. */
final class HashSlots {
  static final int COUNT = 16_384;

  /** CRC-16/XMODEM. */
  private static final int POLYNOMIAL = 0x1021;

  private static final char[] CRC_OF_BYTE = new char[256];

  static {
    for (int value = 0; value < CRC_OF_BYTE.length; value++) {
      int crc = value << 8;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        crc = crc << 1 ^ ((crc & 0x8000) == 0 ? 0 : POLYNOMIAL);
      }
      CRC_OF_BYTE[value] = (char) crc;
    }
  }

  private final byte[] objectKey = new byte[Item.MAX_KEY_LENGTH];
  private byte[] builtKey = new byte[2 * Item.MAX_KEY_LENGTH];

  /** The slot of an object's key, which the item then remembers. */
  int of(Item item) {
    if (item.placement() < 0) {
      item.placement(of(item.keyIn(objectKey), item.keyLength()));
    }
    return item.placement();
  }

  /** The slot of a key that is made of text and an object's key. */
  int of(List<Part> word, Item item) {
    item.spellKey(objectKey);
    int length = 0;
    for (int i = 0; i < word.size(); i++) {
      String text = word.get(i) instanceof Part.Fixed fixed ? fixed.bytes() : null;
      int more = text == null ? item.keyLength() : text.length();
      if (length + more > builtKey.length) {
        builtKey = Arrays.copyOf(builtKey, 2 * (length + more));
      }
      for (int at = 0; at < more; at++) {
        builtKey[length++] = text == null ? objectKey[at] : (byte) text.charAt(at);
      }
    }
    return of(builtKey, length);
  }

  /**
   * Only a key's hash tag counts, if it has one: what lies within its first braces, unless empty.
   */
  static int of(byte[] key, int length) {
    int open = indexOf(key, 0, length, '{');
    int close = indexOf(key, open + 1, length, '}');
    boolean tagged = close < length && close > open + 1;
    int end = tagged ? close : length;
    int crc = 0;
    for (int i = tagged ? open + 1 : 0; i < end; i++) {
      crc = crc << 8 ^ CRC_OF_BYTE[(crc >> 8 ^ key[i]) & 0xff];
    }
    return crc & (COUNT - 1);
  }

  private static int indexOf(byte[] key, int from, int length, char wanted) {
    int at = from;
    while (at < length && key[at] != wanted) {
      at++;
    }
    return at;
  }
}
