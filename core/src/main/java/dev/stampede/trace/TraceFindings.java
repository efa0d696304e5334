package dev.stampede.trace;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a trace was read, for the user to check.
 *
 * @param fields which field became what, each as in {@code size = sc-bytes}
 * @param unused the fields that became nothing
 * @param warnings skipped lines, and signs of a misread
 */
public record TraceFindings(
    String name, String format, List<String> fields, List<String> unused, List<String> warnings) {
  public TraceFindings {
    fields = List.copyOf(fields);
    unused = List.copyOf(unused);
    warnings = List.copyOf(warnings);
  }

  /** The format and the fields, as lines of text. */
  public List<String> description() {
    String read = name + ": " + format + ", read as " + list(fields) + ".";
    return unused.isEmpty() ? List.of(read) : List.of(read, "Unused fields: " + list(unused) + ".");
  }

  /** What every command that reads a trace prints: the description, then the warnings. */
  public List<String> notices() {
    return Stream.concat(description().stream(), warnings.stream().map(text -> "Warning: " + text))
        .toList();
  }

  static String list(List<String> names) {
    String first =
        names.stream().limit(60).map(TraceFindings::shown).collect(Collectors.joining(", "));
    return names.size() > 60 ? first + " and " + (names.size() - 60) + " more" : first;
  }

  /** A text from a trace, made short and safe for a terminal. */
  static String shown(String text) {
    return (text.length() > 100 ? text.substring(0, 100) + "..." : text).replaceAll("\\p{Cc}", "?");
  }
}
