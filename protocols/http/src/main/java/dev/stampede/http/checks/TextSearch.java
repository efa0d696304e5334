package dev.stampede.http.checks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;

/**
 * Finds a text in bytes that come in pieces, by Knuth, Morris and Pratt's method. All that a search
 * keeps is how many of the text's bytes have matched, and its caller keeps that. Immutable.
 */
final class TextSearch {
  private final byte[] text;

  /** How much still matches when the byte after so many matched ones does not. */
  private final int[] fallback;

  TextSearch(String wanted) {
    text = wanted.getBytes(UTF_8);
    fallback = new int[text.length + 1];
    for (int at = 1; at < text.length; at++) {
      fallback[at + 1] = step(fallback[at], text[at]);
    }
  }

  /** Reads a piece, and gives the count to go on from. A search starts from 0. */
  int scan(int matchedBefore, ByteBuf in, int from, int to) {
    int matched = matchedBefore;
    for (int at = from; at < to && !found(matched); at++) {
      if (matched == 0) {
        at = in.indexOf(at, to, text[0]);
        if (at < 0) {
          return 0;
        }
      }
      matched = step(matched, in.getByte(at));
    }
    return matched;
  }

  boolean found(int matched) {
    return matched == text.length;
  }

  private int step(int matchedBefore, byte next) {
    int matched = matchedBefore;
    while (matched > 0 && text[matched] != next) {
      matched = fallback[matched];
    }
    return text[matched] == next ? matched + 1 : 0;
  }
}
