package dev.stampede.http.http2;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.http.plan.VersionSettings;
import java.util.Arrays;

/** What a header field means to HTTP/2 itself. A table keeps it, so that it is found once. */
enum FieldKind {
  ORDINARY,
  STATUS,
  CONTENT_LENGTH,
  /** A header about an HTTP/1 connection. */
  CONNECTION,
  /** A pseudo-header that no reply has, or a name with capitals or other forbidden bytes. */
  BAD_NAME;

  private static final byte[] STATUS_NAME = ":status".getBytes(US_ASCII);
  private static final byte[] LENGTH_NAME = "content-length".getBytes(US_ASCII);
  private static final byte[][] CONNECTION_NAMES =
      VersionSettings.CONNECTION_HEADERS.stream()
          .map(name -> name.getBytes(US_ASCII))
          .toArray(byte[][]::new);

  static FieldKind ofName(byte[] text, int from, int to) {
    if (same(STATUS_NAME, text, from, to)) {
      return STATUS;
    } else if (same(LENGTH_NAME, text, from, to)) {
      return CONTENT_LENGTH;
    }
    for (byte[] name : CONNECTION_NAMES) {
      if (same(name, text, from, to)) {
        return CONNECTION;
      }
    }
    for (int at = from; at < to; at++) {
      byte next = text[at];
      if (next <= ' ' || next == 0x7f || next == ':' || (next >= 'A' && next <= 'Z')) {
        return BAD_NAME;
      }
    }
    return from < to ? ORDINARY : BAD_NAME;
  }

  static boolean same(byte[] name, byte[] text, int from, int to) {
    return name.length == to - from && Arrays.equals(name, 0, name.length, text, from, to);
  }
}
