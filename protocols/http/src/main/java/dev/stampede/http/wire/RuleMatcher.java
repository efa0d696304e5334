package dev.stampede.http.wire;

import dev.stampede.http.plan.HitRule;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Applies a user's rule to one connection's replies, within limits that keep the loop going. */
public final class RuleMatcher {
  private static final int LONGEST_VALUE = 1_024;
  private static final int MOST_STEPS = 100_000;

  private final byte[] name;
  private final Value value = new Value();
  private final Matcher matcher;
  private boolean present;

  RuleMatcher(HitRule rule) {
    this(rule.header(), Pattern.compile(rule.regex()));
  }

  public RuleMatcher(String header, Pattern pattern) {
    this.name = HeaderField.lowerCase(header);
    this.matcher = pattern.matcher("");
  }

  public void reset() {
    present = false;
    value.text.setLength(0);
  }

  /** Several lines of the header are one value, with commas between them. */
  public void header(HeaderField field) {
    StringBuilder text = value.text;
    if (field.is(name) && text.length() <= LONGEST_VALUE) {
      text.append(present ? ", " : "");
      present = true;
      int start = field.valueStart();
      int end = Math.min(field.valueEnd(), start + LONGEST_VALUE + 1);
      for (int at = start; at < end; at++) {
        text.append((char) field.buffer().getUnsignedByte(at));
      }
    }
  }

  /** The header's value, cut off past the limit, or null when the reply has no such header. */
  public @Nullable CharSequence value() {
    return present ? value.text : null;
  }

  /** Whether the expression was found within the limits. */
  public boolean found() {
    return outcome() == CacheOutcome.HIT;
  }

  CacheOutcome outcome() {
    if (value.length() > LONGEST_VALUE) {
      return CacheOutcome.UNKNOWN;
    }
    value.steps = 0;
    try {
      return present && matcher.reset(value).find() ? CacheOutcome.HIT : CacheOutcome.MISS;
    } catch (TooManySteps | StackOverflowError e) {
      return CacheOutcome.UNKNOWN;
    }
  }

  /** Counts the characters that are read, which is the only way to stop a runaway match. */
  private static final class Value implements CharSequence {
    final StringBuilder text = new StringBuilder();
    int steps;

    @Override
    public char charAt(int index) {
      if (++steps > MOST_STEPS) {
        throw new TooManySteps();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text.toString();
    }
  }

  private static final class TooManySteps extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooManySteps() {
      super(null, null, false, false);
    }
  }
}
