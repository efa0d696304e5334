package dev.stampede.input;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Bad usage or input. The message is shown to the user as it is, with no stack trace. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private static final int LONGEST = 2_000;
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");

  private final @Nullable String field;
  private final boolean placed;

  /** A cause whose place the caller adds with {@link #at}. */
  public InputException(String message) {
    this(message, null, false);
  }

  private InputException(String message, @Nullable String field, boolean placed) {
    super(printable(message), null, false, false);
    this.field = field;
    this.placed = placed;
  }

  /** Blames one field of the record being built, so that the error gets that field's place. */
  public static InputException inField(String field, String message) {
    return new InputException(message, field, false);
  }

  /** Words a limit, as in "the line is longer than the limit of 1,000 characters." */
  public static InputException pastLimit(String excess, long limit, String unit) {
    return new InputException(
        String.format(Locale.ROOT, "%s than the limit of %,d %s.", excess, limit, unit));
  }

  /** Refuses a file that is of a later format than this version reads. */
  public static InputException laterFormat(int found, int latest) {
    return new InputException(
        "this is format "
            + found
            + ", from a later version of Stampede. This version reads format "
            + latest
            + ". Upgrade it.");
  }

  /** Throws {@link #inField} unless the condition holds. */
  public static void check(boolean condition, String field, String message) {
    if (!condition) {
      throw inField(field, message);
    }
  }

  /** Checks that a whole-number field lies in a range, ends included. */
  public static void checkRange(String field, long value, long min, long max) {
    if (value < min || value > max) {
      throw inField(
          field,
          String.format(
              Locale.ROOT, "%s must be from %,d to %,d, not %,d.", field, min, max, value));
    }
  }

  /**
   * The same error behind its place, such as {@code plan.yaml:14} or {@code --rate}. The first
   * place given stays.
   */
  public InputException at(String place) {
    return placed ? this : new InputException(place + ": " + getMessage(), null, true);
  }

  /** The same error, ready for a second place: that of the line which named this one's file. */
  public InputException nested() {
    return new InputException(getMessage());
  }

  /** Adds a word on a pasted look-alike in the text at fault, unless the error has its place. */
  public InputException about(String text) {
    String hint = LookAlikeCharacters.hint(text);
    return placed || getMessage().endsWith(hint)
        ? this
        : new InputException(getMessage() + hint, field, false);
  }

  /** The field at fault, as a dotted path from the record that refused it. */
  public Optional<String> field() {
    return Optional.ofNullable(field);
  }

  @Override
  public String getMessage() {
    return requireNonNullElse(super.getMessage(), "");
  }

  /** A message may quote a file, which must neither fill the terminal nor steer it. */
  static String printable(String message) {
    String shown =
        message.length() <= LONGEST
            ? message
            : message.substring(0, 200) + "..." + message.substring(message.length() - 300);
    return CONTROL.matcher(shown).replaceAll("?");
  }
}
