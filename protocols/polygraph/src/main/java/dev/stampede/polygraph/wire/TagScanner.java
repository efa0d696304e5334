package dev.stampede.polygraph.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.polygraph.world.ObjectPaths;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/** Finds {@code <embed src="/path">} in a body, in however many pieces it comes. */
public final class TagScanner {
  private static final byte[] OPENING = "<embed".getBytes(US_ASCII);
  private static final byte[] SOURCE = "src=".getBytes(US_ASCII);

  /** Hears of each tag. */
  public interface Listener {
    /** A tag names this path. The bytes hold only during the call. */
    void embedded(byte[] text, int from, int to);

    /** A tag is too long or unfinished, or its source is not a quoted path from the root. */
    void badTag();
  }

  private final Listener listener;
  private byte @Nullable [] tag;
  private int matched;
  private int length;

  public TagScanner(Listener listener) {
    this.listener = listener;
  }

  public void reset() {
    matched = 0;
    length = 0;
  }

  public void scan(ByteBuf in, int from, int to) {
    for (int at = from; at < to; at++) {
      byte letter = in.getByte(at);
      if (matched == OPENING.length) {
        collect(letter);
      } else if (Character.toLowerCase(letter) == OPENING[matched]) {
        matched++;
      } else {
        matched = letter == '<' ? 1 : 0;
      }
    }
  }

  /** The body has ended. */
  public void finish() {
    if (matched == OPENING.length) {
      listener.badTag();
    }
    reset();
  }

  private void collect(byte letter) {
    if (tag == null) {
      tag = new byte[2 * ObjectPaths.LONGEST];
    }
    if (length == 0 && Character.isLetterOrDigit(letter)) {
      reset();
    } else if (letter == '>') {
      report(tag);
      reset();
    } else if (length == tag.length) {
      finish();
    } else {
      tag[length++] = letter;
    }
  }

  private void report(byte[] text) {
    int quote = 1 + SOURCE.length;
    while (quote < length && !followsSource(text, quote)) {
      quote++;
    }
    int end = quote + 1;
    while (end < length && text[end] != text[quote] && text[end] > ' ' && text[end] < 0x7f) {
      end++;
    }
    if (end < length
        && (text[quote] == '"' || text[quote] == '\'')
        && text[end] == text[quote]
        && text[quote + 1] == '/'
        && text[quote + 2] != '/') {
      listener.embedded(text, quote + 1, end);
    } else {
      listener.badTag();
    }
  }

  private static boolean followsSource(byte[] text, int at) {
    for (int i = 0; i < SOURCE.length; i++) {
      if (Character.toLowerCase(text[at - SOURCE.length + i]) != SOURCE[i]) {
        return false;
      }
    }
    return text[at - SOURCE.length - 1] <= ' ';
  }
}
