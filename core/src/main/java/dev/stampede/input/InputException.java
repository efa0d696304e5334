package dev.stampede.input;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Bad usage or input. The message is shown to the user as it is, with no stack trace. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final @Nullable String field;
  private final boolean placed;

  /** A cause whose place the caller adds with {@link #at}. */
  public InputException(String message) {
    this(message, null, false);
  }

  private InputException(String message, @Nullable String field, boolean placed) {
    super(message, null, false, false);
    this.field = field;
    this.placed = placed;
  }

  /** Blames one field of the record being built, so that the error gets that field's place. */
  public static InputException inField(String field, String message) {
    return new InputException(message, field, false);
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

  /** The field at fault, as a dotted path from the record that refused it. */
  public Optional<String> field() {
    return Optional.ofNullable(field);
  }

  @Override
  public String getMessage() {
    return requireNonNullElse(super.getMessage(), "");
  }
}
