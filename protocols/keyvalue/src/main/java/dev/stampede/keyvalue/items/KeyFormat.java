package dev.stampede.keyvalue.items;

import dev.stampede.document.Written;
import dev.stampede.input.InputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How keys are spelt, as in {@code user:profile:{n}}. {@code {n:8}} pads the number with zeros to
 * eight digits. Any other brace is text, so that a key can have a hash tag.
 */
@Written(
    name = "key_format",
    pattern = ".*\\{n(:\\d+)?\\}.*",
    expected = "text with {n} for the key's number, such as user:{n}")
public record KeyFormat(String before, int digits, String after) {
  /** Keeps a counter's key apart from that of the object with its number. */
  static final String COUNTER_SUFFIX = ":count";

  private static final Pattern NUMBER = Pattern.compile("\\{n(?::(\\d{1,3}))?}");

  public KeyFormat {
    if (!(before + after).matches("[!-~]*")) {
      throw new InputException("a key format takes only printable ASCII, with no blanks.");
    }
    if (longest(before, digits, after) > Item.MAX_KEY_LENGTH) {
      throw new InputException(
          "this format can make keys longer than the limit of 250 bytes. Allow 16 for {n}, and 6 for a counter's suffix.");
    }
  }

  public static KeyFormat parse(String text) {
    Matcher number = NUMBER.matcher(text);
    if (number.results().count() != 1 || !number.find(0)) {
      throw new InputException(
          "a key format needs {n} once, where the key's number goes, as in user:{n} or user:{n:8}.");
    }
    return new KeyFormat(
        text.substring(0, number.start()),
        number.group(1) == null ? 0 : Integer.parseInt(number.group(1)),
        text.substring(number.end()));
  }

  /** The length of the longest key that it can make. */
  int longest() {
    return longest(before, digits, after);
  }

  private static int longest(String before, int digits, String after) {
    return before.length()
        + Math.max(digits, Item.MIN_KEY_LENGTH)
        + after.length()
        + COUNTER_SUFFIX.length();
  }

  /** Spells all but a number of this many characters, and returns where that number starts. */
  int spellAround(int numberLength, byte[] key) {
    int start = copy(before, key, 0);
    for (int zeros = digits - numberLength; zeros > 0; zeros--) {
      key[start++] = '0';
    }
    copy(after, key, start + numberLength);
    return start;
  }

  /** Puts text in a key, and returns where it ends. */
  static int copy(String text, byte[] key, int start) {
    for (int i = 0; i < text.length(); i++) {
      key[start + i] = (byte) text.charAt(i);
    }
    return start + text.length();
  }

  @Override
  public String toString() {
    return before + (digits == 0 ? "{n}" : "{n:" + digits + "}") + after;
  }
}
