package dev.stampede.http.plan;

import dev.stampede.document.Written;
import dev.stampede.input.InputException;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * A user's own way to tell a hit, written {@code NAME: REGEX}: the reply has that header, and the
 * expression is found in its value. Every other reply is a miss.
 */
@Written(name = "hit_rule", pattern = "[^:]+:.+", expected = "a rule, such as X-Cache: ^HIT")
public record HitRule(String header, String regex) {
  private static final int LONGEST_REGEX = 256;

  public HitRule {
    if (!RequestHeaders.TOKEN.matcher(header).matches()) {
      throw new InputException("\"" + header + "\" is not a header name.");
    } else if (regex.isEmpty() || regex.length() > LONGEST_REGEX) {
      throw new InputException(
          "the expression after \""
              + header
              + ":\" must have 1 to 256 characters. Write ^ to match any value.");
    }
    try {
      Pattern.compile(regex);
    } catch (PatternSyntaxException e) {
      throw new InputException(
          "\"" + regex + "\" is not a regular expression: " + e.getDescription() + ".");
    }
  }

  public static HitRule parse(String text) {
    int colon = text.indexOf(':');
    if (colon < 0) {
      throw new InputException("write the rule as 'NAME: REGEX', such as 'X-Cache: ^HIT'.");
    }
    return new HitRule(text.substring(0, colon).strip(), text.substring(colon + 1).strip());
  }

  @Override
  public String toString() {
    return header + ": " + regex;
  }
}
