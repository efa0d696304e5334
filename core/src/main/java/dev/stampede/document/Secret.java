package dev.stampede.document;

import dev.stampede.input.InputException;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Text that may come from the environment as {@code ${NAME}}, and that saved plans and logs must
 * not show.
 *
 * @param value the real text
 * @param shown what stands for it in writing: reading that back, with the variable set, gives the
 *     value again
 */
public record Secret(String value, String shown) {
  private static final Pattern REFERENCE = Pattern.compile("\\$(\\$?)\\{(\\w+)}");
  private static final Pattern SENSITIVE =
      Pattern.compile(
          "(?i)auth|cookie|token|secret|passw|credential|signature|session|api.?key|(^|[-_])key$");

  /**
   * Reads the value of a field or header. Literal text is hidden when the key's name suggests a
   * credential.
   */
  public static Secret read(String key, String text, BindContext context) {
    String value =
        REFERENCE
            .matcher(text)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        found.group(1).isEmpty()
                            ? variable(found.group(2), context)
                            : found.group().substring(1)));
    boolean literal =
        REFERENCE.matcher(text).results().allMatch(found -> !found.group(1).isEmpty());
    return literal ? of(key, value) : new Secret(value, text);
  }

  /** Reads the form that {@link #revealed} writes. */
  static Secret read(Tree.Fields form) {
    if (form.fields().size() == 2
        && form.fields().get("secret") instanceof Tree.Text value
        && form.fields().get("shown") instanceof Tree.Text shown) {
      return new Secret(value.value(), shown.value());
    }
    throw new InputException("expected text, or {secret: TEXT, shown: TEXT}.");
  }

  /** The value together with what stands for it. */
  Tree revealed() {
    return Trees.of(new TreeMap<>(Map.of("secret", value, "shown", shown)), "");
  }

  /** Literal text, in which {@code ${NAME}} means nothing. */
  public static Secret of(String key, String value) {
    String variable = "STAMPEDE_" + key.toUpperCase(Locale.ROOT).replaceAll("\\W", "_");
    // The control API's own token must never be sent to a target in a header's place.
    String reference = "${" + variable + (variable.equals("STAMPEDE_TOKEN") ? "_VALUE}" : "}");
    return new Secret(value, sensitive(key) ? reference : escape(value));
  }

  /** Whether the name of a field or header suggests a credential. */
  public static boolean sensitive(String key) {
    return SENSITIVE.matcher(key).find();
  }

  /** Text that {@link #read} turns back into this value, whatever the environment. */
  public static String escape(String value) {
    return value.replaceAll("\\$(?=\\{\\w+})", "\\$\\$");
  }

  private static String variable(String name, BindContext context) {
    String value = context.variables().get(name);
    if (value == null) {
      throw new InputException("the environment variable " + name + " is not set.");
    }
    return value;
  }

  @Override
  public String toString() {
    return shown;
  }
}
