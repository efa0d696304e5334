package dev.stampede.http.plan;

import dev.stampede.input.InputException;
import dev.stampede.input.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Text in which <code>{n}</code>, <code>{uniform:1..1000}</code> and <code>{zipf:100000:0.8}</code>
 * stand for numbers. One more pair of braces makes such a placeholder text, and all other braces
 * are text already.
 */
public record Template(List<Part> parts) {
  /** The second form, a word with numbers, takes in misspelt names so that they can be refused. */
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "\\{(n|(?:uniform|zipf)(?::[^{}\\s]{0,80})?|[a-zA-Z]{3,9}:[0-9_]{1,24}(?:\\.\\.|:)[0-9_.]{1,24})}");

  private static final String WHOLE = "([0-9][0-9_]{0,23})";
  private static final Pattern UNIFORM = Pattern.compile("uniform:" + WHOLE + "\\.\\." + WHOLE);
  private static final Pattern ZIPF =
      Pattern.compile("zipf:" + WHOLE + ":([0-9]{1,2}(?:\\.[0-9]{1,9})?|\\.[0-9]{1,9})");
  private static final long LARGEST = 1_000_000_000_000_000L;

  /** A stretch of text, or a placeholder. */
  public sealed interface Part {}

  /** Sent as it stands. */
  public record Text(String text) implements Part {}

  /** Counts the times that its request is sent, from 1. */
  public record Count() implements Part {}

  /** Any whole number from low to high, both included. */
  public record Uniform(long low, long high) implements Part {}

  /** A rank from 1 up, in proportion to rank^-exponent. */
  public record Zipf(long ranks, double exponent) implements Part {}

  public Template {
    parts = List.copyOf(parts);
  }

  public static Template of(String text) {
    List<Part> parts = new ArrayList<>();
    StringBuilder fixed = new StringBuilder();
    Matcher found = PLACEHOLDER.matcher(text);
    int done = 0;
    while (text.indexOf('{', done) >= 0 && found.find()) {
      if (found.start() > done
          && text.charAt(found.start() - 1) == '{'
          && text.startsWith("}", found.end())) {
        fixed.append(text, done, found.start() - 1).append(found.group());
        done = found.end() + 1;
        continue;
      }
      Optional<Part> part = placeholder(found.group(1));
      if (part.isPresent()) {
        parts.add(new Text(fixed.append(text, done, found.start()).toString()));
        parts.add(part.get());
        fixed.setLength(0);
        done = found.end();
      }
    }
    parts.add(new Text(fixed.append(text, done, text.length()).toString()));
    return new Template(parts);
  }

  /** The template that gives exactly this text. */
  public static String escape(String text) {
    return text.indexOf('{') < 0 ? text : PLACEHOLDER.matcher(text).replaceAll("{$0}");
  }

  /** Refuses a field's text if a placeholder in it is malformed. */
  static void check(String field, String text) {
    try {
      var unused = of(text);
    } catch (InputException e) {
      throw InputException.inField(field, e.getMessage());
    }
  }

  /** The one text that it always gives, if it has no placeholder. */
  public Optional<String> fixedText() {
    return parts.size() == 1 ? Optional.of(((Text) parts.get(0)).text()) : Optional.empty();
  }

  public boolean counts() {
    return parts.contains(new Count());
  }

  private static Optional<Part> placeholder(String inside) {
    String name = inside.split(":", 2)[0];
    Matcher uniform = UNIFORM.matcher(inside);
    Matcher zipf = ZIPF.matcher(inside);
    if (name.equals("n")) {
      return Optional.of(new Count());
    } else if (uniform.matches()) {
      long low = whole(uniform.group(1), 0, inside);
      return Optional.of(new Uniform(low, whole(uniform.group(2), low, inside)));
    } else if (zipf.matches()) {
      return Optional.of(
          new Zipf(whole(zipf.group(1), 1, inside), Double.parseDouble(zipf.group(2))));
    } else if (Suggestions.nearest(name, List.of("uniform", "zipf")).isEmpty()) {
      return Optional.empty();
    }
    throw new InputException(
        ("{%s} is not a template. Write {n}, {uniform:1..1000} or {zipf:100000:0.8}, or {{%<s}} to"
                + " send that text itself.")
            .formatted(inside));
  }

  private static long whole(String digits, long least, String inside) {
    double number = Double.parseDouble(digits.replace("_", ""));
    if (number < least || number > LARGEST) {
      throw new InputException(
          "in {" + inside + "}, " + digits + " must be from " + least + " to 10^15.");
    }
    return (long) number;
  }
}
