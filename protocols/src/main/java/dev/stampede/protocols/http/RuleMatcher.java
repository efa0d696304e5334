package dev.stampede.protocols.http;

import dev.stampede.plan.HitRule;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Applies a user's rule to one connection's replies. */
final class RuleMatcher {
  private final byte[] name;
  private final StringBuilder value = new StringBuilder();
  private final Matcher matcher;
  private boolean present;

  RuleMatcher(HitRule rule) {
    this.name = HeaderField.lowerCase(rule.header());
    this.matcher = Pattern.compile(rule.regex()).matcher("");
  }

  void reset() {
    present = false;
    value.setLength(0);
  }

  /** Several lines of the header are one value, with commas between them. */
  void header(HeaderField field) {
    if (field.is(name)) {
      value.append(present ? ", " : "");
      present = true;
      for (int at = field.valueStart(), end = field.valueEnd(); at < end; at++) {
        value.append((char) field.buffer().getUnsignedByte(at));
      }
    }
  }

  boolean matches() {
    return present && matcher.reset(value).find();
  }
}
