package dev.stampede.http.http2;

/** HPACK's Huffman code (RFC 7541, appendix B). It is canonical, so its lengths define it. */
final class Huffman {
  private static final int END_OF_STRING = 256;
  private static final int LONGEST = 30;

  /** One look-up decodes any code of up to this many bits, which covers nearly all of ASCII. */
  private static final int QUICK_BITS = 10;

  private static final byte[] LENGTHS = {
    13, 23, 28, 28, 28, 28, 28, 28, 28, 24, 30, 28, 28, 30, 28, 28,
    28, 28, 28, 28, 28, 28, 30, 28, 28, 28, 28, 28, 28, 28, 28, 28,
    6, 10, 10, 12, 13, 6, 8, 11, 10, 10, 8, 11, 8, 6, 6, 6,
    5, 5, 5, 6, 6, 6, 6, 6, 6, 6, 7, 8, 15, 6, 12, 10,
    13, 6, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7,
    7, 7, 7, 7, 7, 7, 7, 7, 8, 7, 8, 13, 19, 13, 14, 6,
    15, 5, 6, 5, 6, 5, 6, 6, 6, 5, 7, 7, 6, 6, 6, 5,
    6, 7, 6, 5, 5, 6, 7, 7, 7, 7, 7, 15, 11, 14, 13, 28,
    20, 22, 20, 20, 22, 22, 22, 23, 22, 23, 23, 23, 23, 23, 24, 23,
    24, 24, 22, 23, 24, 23, 23, 23, 23, 21, 22, 23, 22, 23, 23, 24,
    22, 21, 20, 22, 22, 23, 23, 21, 23, 22, 22, 24, 21, 22, 23, 23,
    21, 21, 22, 21, 23, 22, 23, 23, 20, 22, 22, 22, 23, 22, 22, 23,
    26, 26, 20, 19, 22, 23, 22, 25, 26, 26, 26, 27, 27, 26, 24, 25,
    19, 21, 26, 27, 27, 26, 27, 24, 21, 21, 26, 26, 28, 27, 27, 27,
    20, 24, 20, 21, 22, 21, 21, 23, 22, 22, 25, 25, 24, 24, 26, 23,
    26, 27, 26, 26, 27, 27, 27, 27, 27, 28, 27, 27, 27, 27, 27, 26,
    30
  };

  private static final int[] CODES = new int[LENGTHS.length];

  /** The symbols in the order of their codes. */
  private static final short[] SYMBOLS = new short[LENGTHS.length];

  /** For each length, one more than its last code, and that code's place in SYMBOLS plus one. */
  private static final int[] CODE_END = new int[LONGEST + 1];

  private static final int[] PLACE_END = new int[LONGEST + 1];

  /** By the next bits, a symbol and its code's length as {@code symbol << 5 | length}, or 0. */
  private static final short[] QUICK = new short[1 << QUICK_BITS];

  static {
    int code = 0;
    int place = 0;
    for (int length = 1; length <= LONGEST; length++) {
      code <<= 1;
      for (int symbol = 0; symbol < LENGTHS.length; symbol++) {
        if (LENGTHS[symbol] == length) {
          int spare = QUICK_BITS - length;
          for (int rest = 0; spare >= 0 && rest < 1 << spare; rest++) {
            QUICK[(code << spare) | rest] = (short) ((symbol << 5) | length);
          }
          CODES[symbol] = code++;
          SYMBOLS[place++] = (short) symbol;
        }
      }
      CODE_END[length] = code;
      PLACE_END[length] = place;
    }
  }

  private Huffman() {}

  /** The most bytes that this many coded ones can stand for. */
  static int mostDecoded(int coded) {
    return coded * 8 / 5;
  }

  /** Decodes into {@code out} from {@code start}, and gives the index past the last byte. */
  static int decode(byte[] in, int from, int to, byte[] out, int start) throws Http2Violation {
    // The bits that are still to decode stand at the top of the word.
    long bits = 0;
    int count = 0;
    int next = from;
    int end = start;
    while (true) {
      if (count < LONGEST) {
        for (; count <= 56 && next < to; count += 8) {
          bits |= (in[next++] & 0xffL) << (56 - count);
        }
      }
      int entry = QUICK[(int) (bits >>> (64 - QUICK_BITS))];
      if (entry == 0) {
        entry = longCode(bits);
      }
      int length = entry & 31;
      if (length > count) {
        if (count > 7 || (count > 0 && bits >> (64 - count) != -1)) {
          throw Http2Violation.compression("a Huffman string has bad padding");
        }
        return end;
      } else if (entry >> 5 == END_OF_STRING) {
        throw Http2Violation.compression("a Huffman string holds the end-of-string code");
      }
      out[end++] = (byte) (entry >> 5);
      bits <<= length;
      count -= length;
    }
  }

  static int codedLength(byte[] text, int from, int to) {
    int bits = 7;
    for (int at = from; at < to; at++) {
      bits += LENGTHS[text[at] & 0xff];
    }
    return bits / 8;
  }

  /** Encodes into {@code out} from {@code start}, and gives the index past the last byte. */
  static int encode(byte[] text, int from, int to, byte[] out, int start) {
    long bits = 0;
    int count = 0;
    int end = start;
    for (int at = from; at < to; at++) {
      int symbol = text[at] & 0xff;
      bits = (bits << LENGTHS[symbol]) | CODES[symbol];
      for (count += LENGTHS[symbol]; count >= 8; count -= 8) {
        out[end++] = (byte) (bits >> (count - 8));
      }
    }
    if (count > 0) {
      out[end++] = (byte) ((bits << (8 - count)) | (0xff >> count));
    }
    return end;
  }

  /** The code is complete, so any 30 bits start with some symbol's. */
  private static int longCode(long bits) {
    for (int length = QUICK_BITS + 1; ; length++) {
      int before = CODE_END[length] - (int) (bits >>> (64 - length));
      if (before > 0) {
        return (SYMBOLS[PLACE_END[length] - before] << 5) | length;
      }
    }
  }
}
