package dev.stampede.polygraph.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The start of a message as it crossed the wire, for showing to people. */
public final class Transcript {
  /** How much of a body is shown. */
  public static final int BODY_SHOWN = 1_024;

  private static final int KEPT = 8 << 10;
  private static final Pattern END_OF_HEAD = Pattern.compile("\r?\n\r?\n");
  private static final Pattern UNPRINTABLE = Pattern.compile("[^\n\t -~]");

  private final StringBuilder text = new StringBuilder();

  /** A message with plain line ends and nothing that a terminal would act on, and a blank line. */
  public static String printable(String message) {
    return UNPRINTABLE.matcher(message.replace("\r\n", "\n").stripTrailing()).replaceAll("?")
        + "\n";
  }

  public void clear() {
    text.setLength(0);
  }

  public void add(ByteBuf in, int from, int to) {
    text.append(in.toString(from, Math.min(to - from, KEPT - text.length()), ISO_8859_1));
  }

  public String head() {
    return text.substring(0, headLength());
  }

  public String body() {
    int start = headLength();
    return text.substring(start, Math.min(text.length(), start + BODY_SHOWN));
  }

  private int headLength() {
    Matcher end = END_OF_HEAD.matcher(text);
    return end.find() ? end.end() : text.length();
  }
}
