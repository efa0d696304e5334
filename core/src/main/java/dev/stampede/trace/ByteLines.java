package dev.stampede.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.input.Encodings;
import dev.stampede.input.InputException;
import dev.stampede.input.LookAlikeCharacters;
import dev.stampede.input.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * The lines of a stream as ranges of UTF-8, without their outer blanks. It reads the same text as
 * {@link TextFile}, but makes no string of a line that is ASCII. Not thread-safe.
 */
final class ByteLines {
  private static final int DOS_END_OF_FILE = 0x1a;
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(?:N/A|[A-Z/0]{3,6}[!?])[,;\\t]");

  /** The current line is {@code bytes[start..end)}. */
  byte[] bytes = {};

  int start;
  int end;

  private final InputStream in;
  private final String name;
  private byte[] buffer = new byte[1 << 16];
  private int position;
  private int limit;
  private boolean afterReturn;
  private boolean exhausted;
  private long number;

  ByteLines(InputStream in, String name) {
    this.in = in;
    this.name = name;
  }

  /** Moves to the next line that is not empty. False after the last. */
  boolean next() throws IOException {
    while (nextLine()) {
      if (hasContent()) {
        return true;
      }
    }
    return false;
  }

  boolean isComment() {
    int first = firstContent();
    return bytes[first] == '#' && !SPREADSHEET_ERROR.matcher(text()).lookingAt();
  }

  String text() {
    return new String(bytes, start, end - start, UTF_8);
  }

  long number() {
    return number;
  }

  private boolean nextLine() throws IOException {
    if (afterReturn && (position < limit || fill()) && buffer[position] == '\n') {
      position++;
    }
    int length = 0;
    long seen = 0;
    do {
      byte[] data = buffer;
      int at = position + length;
      for (int last = limit - Long.BYTES; at <= last; at += Long.BYTES) {
        long word = ByteScan.word(data, at);
        long found = ByteScan.matches(word, '\n') | ByteScan.matches(word, '\r');
        if (found != 0) {
          return take(at + (Long.numberOfTrailingZeros(found) >>> 3), seen | (word & (found - 1)));
        }
        seen |= word;
      }
      for (; at < limit; at++) {
        if (data[at] == '\n' || data[at] == '\r') {
          return take(at, seen);
        }
        seen |= data[at];
      }
      length = at - position;
      checkLength(length);
    } while (fill());
    return length > 0 && take(limit, seen);
  }

  private boolean take(int ending, long seen) {
    checkLength(ending - position);
    number++;
    bytes = buffer;
    start = position;
    end = ending;
    afterReturn = ending < limit && buffer[ending] == '\r';
    position = Math.min(limit, ending + 1);
    if ((seen & ByteScan.HIGH_BITS) != 0) {
      String line = Encodings.decode(new String(bytes, start, end - start, ISO_8859_1), false);
      String plain = line.replace('\u00a0', ' ').replace((char) DOS_END_OF_FILE, ' ');
      bytes = LookAlikeCharacters.strip(plain).getBytes(UTF_8);
      start = 0;
      end = bytes.length;
    }
    // Control characters too: truncating an open log leaves zeros before its next line.
    while (start < end && (bytes[start] & 0xff) <= ' ') {
      start++;
    }
    while (start < end && (bytes[end - 1] & 0xff) <= ' ') {
      end--;
    }
    return true;
  }

  private void checkLength(int length) {
    if (length > TextFile.LONGEST_LINE
        && new String(buffer, position, length, UTF_8).length() > TextFile.LONGEST_LINE) {
      throw InputException.pastLimit("the line is longer", TextFile.LONGEST_LINE, "characters")
          .at(name + ":" + (number + 1));
    }
  }

  /** False for a blank line, and for a spreadsheet's empty rows and choice of delimiter. */
  private boolean hasContent() {
    return firstContent() < end
        && !(end - start <= 5 && ByteScan.startsWith(bytes, start, end, "sep="));
  }

  private int firstContent() {
    int at = start;
    while (at < end
        && (bytes[at] == ','
            || bytes[at] == ';'
            || bytes[at] == '"'
            || ByteScan.isBlank(bytes[at]))) {
      at++;
    }
    return at;
  }

  private boolean fill() throws IOException {
    if (exhausted) {
      return false;
    }
    if (position > 0) {
      System.arraycopy(buffer, position, buffer, 0, limit - position);
      limit -= position;
      position = 0;
    }
    if (limit == buffer.length) {
      buffer = Arrays.copyOf(buffer, buffer.length * 2);
    }
    int read = in.read(buffer, limit, buffer.length - limit);
    exhausted = read < 0;
    limit += Math.max(0, read);
    return !exhausted;
  }
}
