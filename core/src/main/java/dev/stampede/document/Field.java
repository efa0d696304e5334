package dev.stampede.document;

import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A key of a section, as {@link Binder} reads it, for those that describe a document's form.
 *
 * @param owner the name of the record or interface that declares it
 * @param fallback its {@link Default}
 * @param clearable whether {@code none} clears it
 */
public record Field(
    String owner, String key, Type type, Need need, @Nullable String fallback, boolean clearable) {
  /** Whether a section must hold the key. */
  public enum Need {
    OPTIONAL,
    REQUIRED,
    /** Exactly one of the section's keys of this kind. */
    VARIANT
  }

  /** The keys of a section, those of its {@link Inline} parts included. */
  public static List<Field> allOf(Class<?> section) {
    String owner = RecordShapes.name(section);
    if (Variants.exist(section)) {
      return RecordShapes.variants(section).entrySet().stream()
          .map(each -> new Field(owner, each.getKey(), each.getValue(), Need.VARIANT, null, false))
          .toList();
    }
    return Stream.of(section.getRecordComponents())
        .flatMap(
            component ->
                RecordShapes.inline(component)
                    ? RecordShapes.inlined(component).stream().flatMap(part -> allOf(part).stream())
                    : Stream.of(of(owner, component)))
        .toList();
  }

  /**
   * The key by which a section seems to choose a variant that no plug-in here adds: the section
   * names none that is known, and this key is unknown and has fields or nothing under it.
   */
  public static Optional<String> unknownVariant(Class<?> section, Tree tree) {
    if (!(tree instanceof Tree.Fields given) || !Variants.chosenFromPlugins(section)) {
      return Optional.empty();
    }
    List<Field> known = allOf(section);
    if (known.stream()
        .anyMatch(field -> field.need == Need.VARIANT && given.fields().containsKey(field.key))) {
      return Optional.empty();
    }
    return given.fields().entrySet().stream()
        .filter(
            each -> each.getValue() instanceof Tree.Fields || each.getValue() instanceof Tree.Empty)
        .map(Map.Entry::getKey)
        .filter(key -> known.stream().noneMatch(field -> field.key.equals(key)))
        .findFirst();
  }

  /** Whether a type is written as a section of keys, and not as one value. */
  public static boolean isSection(Type type) {
    return type instanceof Class<?> plain
        && !Scalars.covers(plain)
        && !List.of(Secret.class, Content.class, Tree.class).contains(plain);
  }

  /** What errors call a type. */
  public static String nameOf(Class<?> type) {
    return RecordShapes.name(type);
  }

  private static Field of(String owner, RecordComponent component) {
    Default fallback = component.getAnnotation(Default.class);
    boolean optional =
        fallback != null
            || RecordShapes.nullable(component)
            || (List.of(List.class, Map.class).contains(component.getType())
                && !component.isAnnotationPresent(NonEmpty.class));
    return new Field(
        owner,
        RecordShapes.key(component),
        component.getGenericType(),
        optional ? Need.OPTIONAL : Need.REQUIRED,
        fallback == null ? null : fallback.value(),
        RecordShapes.clearable(component));
  }
}
