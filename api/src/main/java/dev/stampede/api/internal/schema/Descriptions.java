package dev.stampede.api.internal.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Field;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Protocols;
import dev.stampede.plan.Traffic;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What an editor says of each field.
 *
 * @param fields by the record that declares them, then by key
 */
public record Descriptions(Map<String, Map<String, String>> fields) {
  private static final String FILE = "descriptions.yaml";

  /** The engine's own, those in each protocol's package, and those beside what sections share. */
  static Descriptions read() {
    Map<String, Map<String, String>> all = new HashMap<>();
    Stream.<Stream<Class<?>>>of(
            Stream.of(Descriptions.class),
            Protocols.all().stream().map(Object::getClass),
            Traffic.variants().stream().flatMap(section -> Stream.of(section.getInterfaces())))
        .flatMap(Function.identity())
        .distinct()
        .flatMap(beside -> read(beside).fields.entrySet().stream())
        .forEach(
            each ->
                all.computeIfAbsent(each.getKey(), owner -> new HashMap<>())
                    .putAll(each.getValue()));
    return new Descriptions(all);
  }

  private static Descriptions read(Class<?> beside) {
    try (InputStream stream = beside.getResourceAsStream(FILE)) {
      if (stream == null) {
        return new Descriptions(Map.of());
      }
      String place = FILE + " of " + beside.getName();
      return Binder.bind(
          Descriptions.class,
          Yaml.parse(new String(stream.readAllBytes(), UTF_8), place),
          BindContext.NONE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Optional<String> of(Field field) {
    return Optional.ofNullable(fields.getOrDefault(field.owner(), Map.of()).get(field.key()));
  }
}
