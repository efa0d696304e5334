package dev.stampede.coordinator.web;

import static java.util.Objects.requireNonNull;

import dev.stampede.document.Yaml;
import dev.stampede.input.InputException;
import dev.stampede.input.Suggestions;
import dev.stampede.input.TextFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A request that was admitted.
 *
 * @param segments the parts of the path that its route has in braces, still percent-encoded
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, compared or hashed.
public record WebRequest(Map<String, String> segments, Map<String, String> query, byte[] bytes) {
  /** The body as text. */
  public String body() {
    return bytes.length == 0 ? "" : TextFile.decode(bytes, "body", Yaml.LONGEST_LINE);
  }

  public String segment(String name) {
    return requireNonNull(segments.get(name));
  }

  /** A query parameter, if it is given. An error from the parser gets the parameter's name. */
  public <T> Optional<T> parameter(String name, Function<String, T> parser) {
    try {
      return Optional.ofNullable(query.get(name)).map(parser);
    } catch (InputException e) {
      throw e.at(name);
    }
  }

  /** A query parameter that is a whole number from 0, if it is given. */
  public Optional<Integer> number(String name) {
    return parameter(
        name,
        text -> {
          if (!text.matches("\\d{1,9}")) {
            throw new InputException("\"" + text + "\" is not a whole number from 0.");
          }
          return Integer.parseInt(text);
        });
  }

  /** Refuses any other query parameter, where a misspelt one would change what happens. */
  public void allowOnly(List<String> names) {
    for (String name : query.keySet()) {
      if (!names.contains(name)) {
        throw new InputException(
            "unknown parameter \"" + name + "\". " + Suggestions.hint(name, names));
      }
    }
  }
}
