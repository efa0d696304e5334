package dev.stampede.http.http2;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;

/**
 * Turns the HTTP/1 text of one connection's requests into header blocks (RFC 9113, section 8.3.1).
 * Host becomes {@code :authority}, unless the request line has a whole URL, and the headers about
 * an HTTP/1 connection are left out. The text is the generator's own, and so is well-formed.
 */
final class HeadTranslator {
  private static final byte[] METHOD = ascii(":method");
  private static final byte[] SCHEME = ascii(":scheme");
  private static final byte[] AUTHORITY = ascii(":authority");
  private static final byte[] PATH = ascii(":path");
  private static final byte[] HOST = ascii("host");
  private static final byte[] ROOT = ascii("/");

  private final HpackEncoder encoder;
  private final byte[] scheme;
  private byte[] line = new byte[0];

  /** The latest head. When it comes again, its block usually can too. */
  private byte[] head = new byte[0];

  private int length;

  HeadTranslator(HpackEncoder encoder, boolean secure) {
    this.encoder = encoder;
    this.scheme = ascii(secure ? "https" : "http");
  }

  /** Leaves the head's block in the encoder. */
  void translate(byte[] text, int textLength) {
    if (encoder.repeatable() && Arrays.equals(text, 0, textLength, head, 0, length)) {
      return;
    }
    if (textLength > head.length) {
      head = new byte[textLength + 32];
      line = new byte[textLength + 64];
    }
    System.arraycopy(text, 0, head, 0, textLength);
    length = textLength;
    encoder.beginBlock();
    int headers = indexOf('\n', 0, length) + 1;
    requestLine(headers);
    for (int start = headers, next; start < length - 2; start = next) {
      next = indexOf('\n', start, length) + 1;
      int colon = copyName(start, next);
      if (!FieldKind.same(HOST, line, 0, colon)
          && FieldKind.ofName(line, 0, colon) != FieldKind.CONNECTION) {
        addValue(colon, head, start + colon + 1, next);
      }
    }
  }

  private void requestLine(int headers) {
    int target = indexOf(' ', 0, headers) + 1;
    int targetEnd = indexOf(' ', target, headers);
    add(METHOD, head, 0, target - 1);
    int path = target;
    if (head[target] == '/' || head[target] == '*') {
      add(SCHEME, scheme, 0, scheme.length);
      addHost(headers);
    } else {
      int colon = indexOf(':', target, targetEnd);
      int authority = colon + "://".length();
      path = indexOf('/', authority, targetEnd);
      add(SCHEME, head, target, colon);
      add(AUTHORITY, head, authority, path);
    }
    if (path < targetEnd) {
      add(PATH, head, path, targetEnd);
    } else {
      add(PATH, ROOT, 0, ROOT.length);
    }
  }

  private void addHost(int headers) {
    for (int start = headers, next; start < length - 2; start = next) {
      next = indexOf('\n', start, length) + 1;
      int colon = copyName(start, next);
      if (FieldKind.same(HOST, line, 0, colon)) {
        add(AUTHORITY, head, start + colon + 1, next);
        return;
      }
    }
  }

  /** Starts the line with a header's name in lower case, and gives the name's length. */
  private int copyName(int start, int end) {
    int at = start;
    for (; at < end && head[at] != ':'; at++) {
      line[at - start] = head[at] >= 'A' && head[at] <= 'Z' ? (byte) (head[at] + 32) : head[at];
    }
    return at - start;
  }

  private void add(byte[] name, byte[] text, int from, int to) {
    System.arraycopy(name, 0, line, 0, name.length);
    addValue(name.length, text, from, to);
  }

  /** HTTP/2 allows no blanks around a value. */
  private void addValue(int colon, byte[] text, int from, int to) {
    int start = from;
    int end = to;
    while (start < end && (text[start] & 0xff) <= ' ') {
      start++;
    }
    while (end > start && (text[end - 1] & 0xff) <= ' ') {
      end--;
    }
    line[colon] = ':';
    line[colon + 1] = ' ';
    System.arraycopy(text, start, line, colon + 2, end - start);
    encoder.add(line, colon, colon + 2 + end - start);
  }

  private int indexOf(char letter, int from, int to) {
    int at = from;
    while (at < to && head[at] != letter) {
      at++;
    }
    return at;
  }

  private static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }
}
