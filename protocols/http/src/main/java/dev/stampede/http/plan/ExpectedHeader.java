package dev.stampede.http.plan;

import dev.stampede.document.Written;
import dev.stampede.input.InputException;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * A header that a reply must have, written {@code NAME} or {@code NAME: VALUE}.
 *
 * @param value must be found in the header's value, as it stands or as a regular expression
 */
@Written(
    name = "expected_header",
    pattern = "[^:]+(:.*)?",
    expected = "a header, such as ETag or Content-Type: text/html")
public record ExpectedHeader(String name, String value) {
  public ExpectedHeader {
    if (!RequestHeaders.TOKEN.matcher(name).matches()) {
      throw new InputException(
          "\"" + name + "\" is not a header name. Write 'NAME' or 'NAME: VALUE'.");
    } else if (value.length() > 256) {
      throw InputException.pastLimit("the expected value is longer", 256, "characters");
    }
  }

  public static ExpectedHeader parse(String text) {
    String[] parts = text.split(":", 2);
    return new ExpectedHeader(parts[0].strip(), parts.length > 1 ? parts[1].strip() : "");
  }

  /** Finds either reading, since values such as image/svg+xml do not match themselves. */
  public Pattern pattern() {
    try {
      return Pattern.compile(Pattern.quote(value) + "|" + value);
    } catch (PatternSyntaxException notAnExpression) {
      return Pattern.compile(value, Pattern.LITERAL);
    }
  }

  @Override
  public String toString() {
    return value.isEmpty() ? name : name + ": " + value;
  }
}
