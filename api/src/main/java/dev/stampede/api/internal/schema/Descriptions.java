package dev.stampede.api.internal.schema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.stampede.document.Binder;
import dev.stampede.document.Field;
import dev.stampede.document.Surroundings;
import dev.stampede.document.Yaml;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;

/**
 * What an editor says of each field.
 *
 * @param fields by the record that declares them, then by key
 */
public record Descriptions(Map<String, Map<String, String>> fields) {
  private static final String FILE = "descriptions.yaml";

  static Descriptions read() {
    try (InputStream stream = requireNonNull(Descriptions.class.getResourceAsStream(FILE))) {
      String text = new String(stream.readAllBytes(), UTF_8);
      return Binder.bind(Descriptions.class, Yaml.parse(text, FILE), Surroundings.NONE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Optional<String> of(Field field) {
    return Optional.ofNullable(fields.getOrDefault(field.owner(), Map.of()).get(field.key()));
  }
}
