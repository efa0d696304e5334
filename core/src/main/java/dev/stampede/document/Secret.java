package dev.stampede.document;

import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import java.nio.file.Path;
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
  /** The value of every variable in a saved plan that is opened only to be shown. */
  public static final String PLACEHOLDER = "hidden";

  private static final int LARGEST_FILE = 1 << 20;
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

  /** Reads {@code {file: PATH}}, or the form that {@link #revealed} writes. */
  static Secret read(String key, Tree.Fields form, BindContext context) {
    if (form.fields().size() == 1 && form.fields().get("file") instanceof Tree.Text name) {
      try {
        return ofFile(key, context.file(name.value()));
      } catch (InputException e) {
        throw e.nested();
      }
    } else if (form.fields().size() == 2
        && form.fields().get("secret") instanceof Tree.Text value
        && form.fields().get("shown") instanceof Tree.Text shown) {
      return new Secret(value.value(), shown.value());
    }
    throw new InputException("expected text, {file: PATH} or {secret: TEXT, shown: TEXT}.");
  }

  /** A file's text without the blanks around it. It is hidden whatever the key's name. */
  public static Secret ofFile(String key, Path file) {
    return new Secret(TextFile.read(file, LARGEST_FILE).strip(), reference(key));
  }

  /** Whether it came from a saved plan, and so has no real value. */
  public boolean isPlaceholder() {
    return value.equals(PLACEHOLDER);
  }

  /** The value together with what stands for it. */
  Tree revealed() {
    return Trees.of(new TreeMap<>(Map.of("secret", value, "shown", shown)), "");
  }

  /** Literal text, in which {@code ${NAME}} means nothing. */
  public static Secret of(String key, String value) {
    return new Secret(value, sensitive(key) ? reference(key) : escape(value));
  }

  private static String reference(String key) {
    String variable = "STAMPEDE_" + key.toUpperCase(Locale.ROOT).replaceAll("\\W", "_");
    // The control API's own token must never be sent to a target in a header's place.
    return "${" + variable + (variable.equals("STAMPEDE_TOKEN") ? "_VALUE}" : "}");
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
