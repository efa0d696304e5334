package dev.stampede.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells how a file's bytes stand for text. */
public final class Encodings {
  /** How many of a file's first bytes {@link #of} needs. */
  public static final int TELLING_BYTES = 6;

  /** One character for each byte, until {@link #decode} has the whole line. */
  public static final Charset UNDECIDED = ISO_8859_1;

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private static final Map<String, String> NOT_TEXT =
      Map.of(
          "504b0304", "a zip archive, or a Word or Excel document",
          "d0cf11e0", "a Word or Excel document",
          "7b5c727466", "a rich text (RTF) document",
          "255044462d", "a PDF document",
          "1f8b", "compressed with gzip",
          "fd377a58", "compressed with xz",
          "28b52ffd", "compressed with zstd",
          "425a68(3[1-9])3141", "compressed with bzip2",
          "04224d18", "compressed with lz4",
          "377abcaf", "a 7-Zip archive");

  private static final Pattern COMMENT = Pattern.compile("#|(?<!:)//|/\\*|^\\s*+\\*");

  // Western words have an accent here and there. Other scripts have nothing else.
  private static final Pattern OTHER_SCRIPT =
      Pattern.compile("[\\xa1-\\xff]{4}|(?:[\\x81-\\x84\\x88-\\x8f].){3}", Pattern.DOTALL);

  private Encodings() {}

  /** The encoding of a file that starts with these bytes. A file that is no text is refused. */
  public static Charset of(byte[] first) {
    String start = HexFormat.of().formatHex(first);
    NOT_TEXT.forEach(
        (magic, kind) -> {
          if (start.matches(magic + ".*")) {
            throw new InputException("the file is " + kind + ". Give it as plain text.");
          }
        });
    if (start.startsWith("fffe0000") || start.startsWith("0000feff")) {
      return Charset.forName("UTF-32");
    } else if (start.startsWith("fffe") || start.startsWith("feff")) {
      return UTF_16;
    } else if (first.length < 2) {
      return UNDECIDED;
    } else if (first[0] != 0 && first[1] == 0) {
      return UTF_16LE;
    }
    return first[0] == 0 && first[1] != 0 ? UTF_16BE : UNDECIDED;
  }

  /**
   * Reads an undecided line as UTF-8, and each byte that is not UTF-8 as Windows-1252.
   *
   * @param strict refuses a line that seems to be in another code page, outside a comment
   */
  public static String decode(String undecided, boolean strict) {
    ByteBuffer bytes = ByteBuffer.wrap(undecided.getBytes(UNDECIDED));
    CharBuffer text = CharBuffer.allocate(undecided.length());
    CharsetDecoder decoder = UTF_8.newDecoder();
    if (decoder.decode(bytes, text, true).isError()) {
      if (strict) {
        checkWestern(undecided);
      }
      do {
        text.put(new String(new byte[] {bytes.get()}, WINDOWS_1252));
      } while (decoder.decode(bytes, text, true).isError());
    }
    return text.flip().toString();
  }

  private static void checkWestern(String undecided) {
    Matcher comment = COMMENT.matcher(undecided);
    String meant = comment.find() ? undecided.substring(0, comment.start()) : undecided;
    if (OTHER_SCRIPT.matcher(meant).find()) {
      throw new InputException(
          "this line is neither UTF-8 nor Windows-1252. Save the file as UTF-8.");
    }
  }
}
