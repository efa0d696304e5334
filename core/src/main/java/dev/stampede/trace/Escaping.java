package dev.stampede.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

/** How a format writes the characters of a URL or key that would break its lines. */
enum Escaping {
  NONE('\n'),
  /** A quote is doubled. */
  CSV('"'),
  /** {@code \xC3} and {@code \"} of nginx, Apache and Varnish, and JSON's escapes. */
  BACKSLASH('\\'),
  /** {@code #C3}. */
  HAPROXY('#'),
  /** The percent sign of an escape is escaped again. */
  CLOUDFRONT('%');

  private static final String HEX = "0123456789ABCDEF";

  private final char mark;

  Escaping(char mark) {
    this.mark = mark;
  }

  boolean occursIn(byte[] text, int from, int to) {
    return this != NONE && ByteScan.find(text, from, to, mark) < to;
  }

  /**
   * Copies a text without its escapes, and gives the end of the copy, which is at most twice as
   * long. A byte that a URL cannot hold becomes a percent escape.
   */
  int undo(byte[] text, int from, int to, byte[] into, int offset) {
    int out = offset;
    for (int at = from; at < to; at++) {
      if (text[at] != mark || at + 1 == to) {
        into[out++] = text[at];
      } else if (this == CSV && text[at + 1] == '"') {
        into[out++] = text[++at];
      } else if (this == CLOUDFRONT && hex(text, at + 1, 4, to) >> 8 == '%') {
        into[out++] = '%';
        at += 2;
      } else if (this == HAPROXY && hex(text, at + 1, 2, to) >= 0) {
        out = put(hex(text, at + 1, 2, to), into, out);
        at += 2;
      } else if (this != BACKSLASH) {
        into[out++] = text[at];
      } else if (text[at + 1] == 'x' && hex(text, at + 2, 2, to) >= 0) {
        out = put(hex(text, at + 2, 2, to), into, out);
        at += 3;
      } else if (text[at + 1] == 'u' && hex(text, at + 2, 4, to) >= 0) {
        String units = String.valueOf((char) hex(text, at + 2, 4, to));
        if (Character.isHighSurrogate(units.charAt(0)) && hex(text, at + 8, 4, to) >= 0) {
          at += 6;
          units += (char) hex(text, at + 2, 4, to);
        }
        for (byte b : units.getBytes(UTF_8)) {
          out = put(b & 0xff, into, out);
        }
        at += 5;
      } else {
        int known = "\"\\/bfnrtv".indexOf(text[at + 1]);
        out = put(known < 0 ? '\\' : "\"\\/\b\f\n\r\t\013".charAt(known), into, out);
        at += known < 0 ? 0 : 1;
      }
    }
    return out;
  }

  private static int put(int value, byte[] into, int at) {
    if (value > ' ' && value < 0x7f) {
      into[at] = (byte) value;
      return at + 1;
    }
    into[at] = '%';
    into[at + 1] = (byte) HEX.charAt(value >> 4);
    into[at + 2] = (byte) HEX.charAt(value & 0xf);
    return at + 3;
  }

  /** The value of so many hexadecimal digits, or -1. */
  private static int hex(byte[] text, int from, int digits, int to) {
    int value = 0;
    for (int at = from; at < from + digits; at++) {
      int digit = at < to ? Character.digit(text[at], 16) : -1;
      if (digit < 0) {
        return -1;
      }
      value = value << 4 | digit;
    }
    return value;
  }
}
