package dev.stampede.http.wire;

import io.netty.buffer.ByteBuf;

/** Reads RFC 9211's Cache-Status, a structured list whose last member is the nearest cache. */
final class CacheStatusField {
  private static final byte[] HIT = HeaderField.lowerCase("hit");
  private static final byte[] COLLAPSED = HeaderField.lowerCase("collapsed");
  private static final byte[] TRUE = HeaderField.lowerCase("=?1");
  private static final byte[] FORWARDED = HeaderField.lowerCase("fwd=");
  private static final byte[] STALE = HeaderField.lowerCase("fwd=stale");
  private static final byte[] NOT_MODIFIED = HeaderField.lowerCase("fwd-status=304");
  private static final byte[] SERVER_ERROR = HeaderField.lowerCase("fwd-status=5");
  private static final byte[] EXPIRED = HeaderField.lowerCase("ttl=-");

  private CacheStatusField() {}

  static CacheOutcome outcome(HeaderField field, int status) {
    int end = field.valueEnd();
    int member = field.valueStart();
    for (int at = next(field, member, ','); at + 1 < end; at = next(field, member, ',')) {
      member = at + 1;
    }
    boolean hit = false;
    boolean collapsed = false;
    boolean forwarded = false;
    boolean stale = false;
    boolean notModified = false;
    boolean failed = false;
    boolean expired = false;
    for (int at = next(field, member, ';'); at < end; at = next(field, at, ';')) {
      do {
        at++;
      } while (at < end && HeaderField.blank(field.buffer().getByte(at)));
      hit = flag(field, at, HIT, hit);
      collapsed = flag(field, at, COLLAPSED, collapsed);
      forwarded |= field.hasAt(at, FORWARDED);
      stale |= field.hasAt(at, STALE);
      notModified |= field.hasAt(at, NOT_MODIFIED);
      failed |= field.hasAt(at, SERVER_ERROR);
      expired |= field.hasAt(at, EXPIRED);
    }
    if (hit) {
      return expired || stale ? CacheOutcome.STALE : CacheOutcome.HIT;
    } else if (forwarded && collapsed) {
      return CacheOutcome.COLLAPSED;
    } else if (notModified && (stale || status != 304)) {
      return CacheOutcome.REVALIDATED;
    }
    return stale && failed && status < 500 ? CacheOutcome.STALE : CacheOutcome.MISS;
  }

  /** The value of a boolean parameter if it starts here, since a later one replaces an earlier. */
  private static boolean flag(HeaderField field, int at, byte[] key, boolean soFar) {
    if (!field.hasAt(at, key)) {
      return soFar;
    }
    int after = at + key.length;
    byte next = after < field.valueEnd() ? field.buffer().getByte(after) : (byte) ';';
    if (next == '=') {
      return field.hasAt(after, TRUE);
    }
    return next == ';' || next == ',' || HeaderField.blank(next) || soFar;
  }

  /** The index of the next separator that is not in a quoted string, or the value's end. */
  private static int next(HeaderField field, int from, char separator) {
    ByteBuf in = field.buffer();
    int end = field.valueEnd();
    boolean quoted = false;
    for (int at = from; at < end; at++) {
      byte next = in.getByte(at);
      if (quoted && next == '\\') {
        at++;
      } else if (next == '"') {
        quoted = !quoted;
      } else if (!quoted && next == separator) {
        return at;
      }
    }
    return end;
  }
}
