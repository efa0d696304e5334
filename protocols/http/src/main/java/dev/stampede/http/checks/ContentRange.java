package dev.stampede.http.checks;

import dev.stampede.http.wire.HeaderField;
import io.netty.buffer.ByteBuf;

/** Reads a Content-Range header in place (RFC 9110, section 14.4). It is reused. */
final class ContentRange {
  /** What is missing, malformed or written as an asterisk. */
  static final long UNKNOWN = -1;

  private static final String UNIT = "bytes ";

  long first = UNKNOWN;
  long last = UNKNOWN;
  long size = UNKNOWN;
  private int at;
  private int end;

  void clear() {
    first = last = size = UNKNOWN;
  }

  void read(HeaderField field) {
    ByteBuf in = field.buffer();
    at = field.valueStart();
    end = field.valueEnd();
    clear();
    for (int i = 0; i < UNIT.length(); i++) {
      if (at == end || Character.toLowerCase(in.getByte(at++)) != UNIT.charAt(i)) {
        return;
      }
    }
    boolean valid = true;
    if (!skip(in, '*')) {
      first = number(in);
      last = skip(in, '-') ? number(in) : UNKNOWN;
      valid = first >= 0 && last >= first;
    }
    valid &= skip(in, '/');
    if (!skip(in, '*')) {
      size = number(in);
      valid &= size > last;
    }
    if (!valid || at < end) {
      clear();
    }
  }

  @Override
  public String toString() {
    return "bytes " + first + "-" + last + "/" + (size == UNKNOWN ? "*" : size);
  }

  private boolean skip(ByteBuf in, char expected) {
    boolean there = at < end && in.getByte(at) == expected;
    at += there ? 1 : 0;
    return there;
  }

  private long number(ByteBuf in) {
    int start = at;
    long number = 0;
    for (; at < Math.min(end, start + 18) && in.getByte(at) >= '0' && in.getByte(at) <= '9'; at++) {
      number = 10 * number + in.getByte(at) - '0';
    }
    return at == start ? UNKNOWN : number;
  }
}
