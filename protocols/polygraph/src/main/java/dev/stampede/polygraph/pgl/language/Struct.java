package dev.stampede.polygraph.pgl.language;

import dev.stampede.polygraph.pgl.syntax.Syntax;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A value of a record type, such as a Robot. Two are equal only when one is an unchanged copy of
 * the other, so comparing never walks through the records that they hold.
 */
public final class Struct implements Value {
  private final Type type;
  private final Map<String, LocatedValue> fields;

  private Struct(Type type, Map<String, LocatedValue> fields) {
    this.type = type;
    this.fields = Collections.unmodifiableMap(fields);
  }

  static Struct empty(Type type) {
    return new Struct(type, Map.of());
  }

  @Override
  public Type type() {
    return type;
  }

  /** The fields that are set, in the order in which they first were. */
  public Map<String, LocatedValue> fields() {
    return fields;
  }

  /** A copy with one field set, or unset for null. */
  Struct with(String field, @Nullable LocatedValue value) {
    Map<String, LocatedValue> changed = new LinkedHashMap<>(fields);
    changed.compute(field, (name, old) -> value);
    return new Struct(type, changed);
  }

  @Override
  public String toString() {
    LocatedValue label = fields.getOrDefault("kind", fields.get("name"));
    return type + (label == null ? "" : " \"" + Syntax.excerpt(label.value().toString()) + "\"");
  }
}
