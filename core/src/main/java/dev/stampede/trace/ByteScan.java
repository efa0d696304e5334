package dev.stampede.trace;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches and hashes ranges of bytes, eight at a time. */
final class ByteScan {
  static final long HIGH_BITS = 0x8080808080808080L;
  static final long NOT_A_NUMBER = -1;

  private static final long LOW_BITS = 0x0101010101010101L;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private ByteScan() {}

  static long word(byte[] bytes, int at) {
    return (long) WORDS.get(bytes, at);
  }

  /** A word whose lowest set bit lies in the first byte that equals the character. */
  static long matches(long word, int character) {
    long difference = word ^ (LOW_BITS * character);
    return (difference - LOW_BITS) & ~difference & HIGH_BITS;
  }

  /** The first place of a character, or else {@code to}. */
  static int find(byte[] bytes, int from, int to, int character) {
    return find(bytes, from, to, character, character);
  }

  /** The first place of either character, or else {@code to}. */
  static int find(byte[] bytes, int from, int to, int one, int other) {
    // Most fields end within a word, and setting up a loop costs more than looking at it.
    if (from + Long.BYTES <= bytes.length) {
      long word = word(bytes, from);
      long found = matches(word, one) | matches(word, other);
      if (found != 0) {
        return Math.min(to, from + (Long.numberOfTrailingZeros(found) >>> 3));
      }
      return findFar(bytes, from + Long.BYTES, to, one, other);
    }
    return findFar(bytes, from, to, one, other);
  }

  private static int findFar(byte[] bytes, int from, int to, int one, int other) {
    int at = from;
    for (; at < to && at + Long.BYTES <= bytes.length; at += Long.BYTES) {
      long word = word(bytes, at);
      long found = matches(word, one) | matches(word, other);
      if (found != 0) {
        return Math.min(to, at + (Long.numberOfTrailingZeros(found) >>> 3));
      }
    }
    while (at < to && bytes[at] != one && bytes[at] != other) {
      at++;
    }
    return Math.min(at, to);
  }

  /** The first quote that no backslash escapes, or else {@code to}. */
  static int findQuote(byte[] bytes, int from, int to) {
    int at = find(bytes, from, to, '"', '\\');
    while (at < to && bytes[at] == '\\') {
      at = find(bytes, at + 2, to, '"', '\\');
    }
    return at;
  }

  static boolean isBlank(byte b) {
    return b == ' ' || b == '\t';
  }

  static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }

  static int skipBlanks(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && isBlank(bytes[at])) {
      at++;
    }
    return at;
  }

  /** Whether the range starts with a text that is given in lower case, in either case. */
  static boolean startsWith(byte[] bytes, int from, int to, String text) {
    if (to - from < text.length()) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      if (lower(bytes[from + i]) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  static int lower(byte b) {
    return b >= 'A' && b <= 'Z' ? b | 0x20 : b;
  }

  /** The value of 1 to 15 digits, or {@link #NOT_A_NUMBER}. */
  static long digits(byte[] bytes, int from, int to) {
    if (to <= from || to - from > 15) {
      return NOT_A_NUMBER;
    }
    long value = 0;
    for (int at = from; at < to; at++) {
      if (!isDigit(bytes[at])) {
        return NOT_A_NUMBER;
      }
      value = value * 10 + (bytes[at] - '0');
    }
    return value;
  }

  static long hash(long seed, byte[] bytes, int from, int to) {
    long hash = seed + (to - from) * 0x9e3779b97f4a7c15L;
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      hash = mix(hash ^ word(bytes, at));
    }
    long tail = 0;
    if (at + Long.BYTES <= bytes.length) {
      tail = word(bytes, at) & ((1L << ((to - at) << 3)) - 1);
    } else {
      for (int i = to - 1; i >= at; i--) {
        tail = tail << 8 | (bytes[i] & 0xff);
      }
    }
    return mix(hash ^ tail);
  }

  /** SplitMix64's finalizer, which is one to one. */
  static long mix(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }
}
