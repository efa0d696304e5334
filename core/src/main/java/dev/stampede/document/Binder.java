package dev.stampede.document;

import static java.util.Objects.requireNonNull;

import dev.stampede.input.InputException;
import dev.stampede.input.Suggestions;
import dev.stampede.plugin.Plugins;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds records from a {@link Tree}. The record is the section's whole definition:
 *
 * <ul>
 *   <li>Components are keys, in snake case. One that is left out takes its {@link Default}; failing
 *       that it is null if {@code @Nullable}, empty if a list or map, and otherwise required.
 *       {@code none} clears a nullable value.
 *   <li>Strings, numbers, booleans, enums, {@code Duration} and any type with a {@code public
 *       static parse(String)} are single values. So are {@link Secret} and {@link Content}.
 *   <li>A type with {@link Variants} is a section with one key, which names the variant. A single
 *       value will do for a list of one.
 *   <li>The default of a {@code format} is the latest that can be read.
 *   <li>The record's constructor checks it, and throws {@link InputException#inField} to get a
 *       field's own place.
 * </ul>
 */
public final class Binder {
  private static final String PLUGIN_HINT =
      " If a plug-in adds it, put its jar in the directory that " + Plugins.VARIABLE + " names.";

  private final BindContext context;
  private long contentBytes;

  private Binder(BindContext context) {
    this.context = context;
  }

  /** Builds a value, or throws an {@link InputException} that names the place at fault. */
  public static <T> T bind(Class<T> type, Tree tree, BindContext context) {
    return type.cast(new Binder(context).value(type, tree, RecordShapes.name(type)));
  }

  private Object value(Type type, Tree tree, String key) {
    try {
      if (type instanceof ParameterizedType generic) {
        Type[] arguments = generic.getActualTypeArguments();
        return generic.getRawType().equals(List.class)
            ? list(arguments[0], tree, key)
            : map(arguments[1], tree, key);
      }
      Object value = plain((Class<?>) type, tree, key);
      if (value instanceof Content content) {
        contentBytes += content.length();
        Content.checkTotal(contentBytes);
      }
      return value;
    } catch (InputException e) {
      throw (tree instanceof Tree.Text text ? e.about(text.value()) : e).at(tree.place());
    }
  }

  private Object plain(Class<?> type, Tree tree, String key) {
    if (tree instanceof Tree.Bound bound && type.isInstance(bound.value())) {
      return bound.value();
    } else if (type.equals(Tree.class)) {
      return tree;
    } else if (type.equals(Content.class)) {
      return Content.read(tree, context);
    } else if (type.equals(Secret.class)) {
      return tree instanceof Tree.Fields form
          ? Secret.read(key, form, context)
          : Secret.read(key, text(tree, key), context);
    } else if (Scalars.covers(type)) {
      String text = text(tree, key);
      return RecordShapes.parser(type, BindContext.class)
          .map(parser -> RecordShapes.call(() -> parser.invoke(null, text, context)))
          .orElseGet(() -> Scalars.parse(type, text));
    }
    Map<String, Tree> fields = fields(tree, key);
    String section =
        RecordShapes.name(type).replace('_', ' ')
            + (fields.get("name") instanceof Tree.Text name ? " \"" + name.value() + "\"" : "");
    List<String> known = Field.allOf(type).stream().map(Field::key).toList();
    if (fields.get("format") instanceof Tree.Text written) {
      checkFormat(type, written);
    }
    fields.forEach(
        (field, value) -> {
          if (!known.contains(field)) {
            throw new InputException(
                    "unknown field \""
                        + field
                        + "\" in "
                        + section
                        + ". "
                        + Suggestions.hint(field, known)
                        + (Field.unknownVariant(type, tree).equals(Optional.of(field))
                            ? PLUGIN_HINT
                            : ""))
                .about(field)
                .at(value.place());
          }
        });
    return section(type, new Tree.Fields(fields, tree.place()), section);
  }

  /** Comes before the other fields, which a later format may have changed. */
  private static void checkFormat(Class<?> type, Tree.Text written) {
    for (Field field : Field.allOf(type)) {
      if (field.key().equals("format")
          && field.fallback() != null
          && written.value().matches("\\d{1,9}")
          && Integer.parseInt(written.value()) > Integer.parseInt(field.fallback())) {
        throw InputException.laterFormat(
                Integer.parseInt(written.value()), Integer.parseInt(field.fallback()))
            .at(written.place());
      }
    }
  }

  private Object section(Class<?> type, Tree.Fields tree, String section) {
    if (Variants.exist(type)) {
      return variant(type, tree, section);
    }
    RecordComponent[] components = type.getRecordComponents();
    @Nullable Object[] arguments = new Object[components.length];
    for (int i = 0; i < components.length; i++) {
      arguments[i] = component(components[i], tree, section);
    }
    Class<?>[] types = Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
    try {
      return RecordShapes.call(() -> type.getConstructor(types).newInstance(arguments));
    } catch (InputException e) {
      throw e.at(e.field().map(path -> PlanBuilder.placeOf(tree, path)).orElse(tree.place()));
    }
  }

  private Object variant(Class<?> type, Tree.Fields tree, String section) {
    Map<String, Class<?>> variants = RecordShapes.variants(type);
    List<String> given = tree.fields().keySet().stream().filter(variants::containsKey).toList();
    if (given.size() != 1) {
      throw new InputException(
          section + " needs exactly one of: " + String.join(", ", variants.keySet()) + ".");
    }
    String key = given.get(0);
    return value(requireNonNull(variants.get(key)), requireNonNull(tree.fields().get(key)), key);
  }

  private @Nullable Object component(RecordComponent component, Tree.Fields tree, String section) {
    Class<?> type = component.getType();
    if (RecordShapes.inline(component)) {
      List<Object> parts =
          RecordShapes.inlined(component).stream()
              .filter(part -> !Plugins.added(part) || mentioned(part, tree))
              .map(part -> section(part, tree, section))
              .toList();
      return type.equals(List.class) ? parts : parts.get(0);
    }
    String key = RecordShapes.key(component);
    Tree given = tree.fields().get(key);
    if (given == null || (given instanceof Tree.Empty && Scalars.covers(type))) {
      Default fallback = component.getAnnotation(Default.class);
      if (fallback != null) {
        given =
            fallback.value().matches("[\\[{].*")
                ? Yaml.parseValue(fallback.value(), tree.place())
                : new Tree.Text(fallback.value(), tree.place());
      } else if (RecordShapes.nullable(component)) {
        return null;
      } else if (type.equals(List.class) || type.equals(Map.class)) {
        given = new Tree.Empty(tree.place());
      } else {
        throw new InputException(section + " needs \"" + key + "\".");
      }
    }
    if (RecordShapes.clearable(component)
        && given instanceof Tree.Text text
        && text.value().equalsIgnoreCase("none")) {
      return null;
    }
    return value(component.getGenericType(), given, key);
  }

  /** A document that uses none of a plug-in's fields must stay readable without the plug-in. */
  private static boolean mentioned(Class<?> part, Tree.Fields tree) {
    return Field.allOf(part).stream().map(Field::key).anyMatch(tree.fields()::containsKey);
  }

  private List<Object> list(Type element, Tree tree, String key) {
    List<Tree> items =
        tree instanceof Tree.Items list
            ? list.items()
            : tree instanceof Tree.Empty ? List.of() : List.of(tree);
    return items.stream().map(item -> value(element, item, key)).toList();
  }

  private Map<String, Object> map(Type element, Tree tree, String key) {
    Map<String, Object> map = new LinkedHashMap<>();
    fields(tree, key).forEach((name, item) -> map.put(name, value(element, item, name)));
    return Collections.unmodifiableMap(map);
  }

  private static Map<String, Tree> fields(Tree tree, String key) {
    if (tree instanceof Tree.Fields section) {
      return section.fields();
    } else if (tree instanceof Tree.Empty) {
      return Map.of();
    }
    throw new InputException("\"" + key + "\" takes fields, written as name: value.");
  }

  private static String text(Tree tree, String key) {
    if (tree instanceof Tree.Text text) {
      return text.value();
    }
    throw new InputException("\"" + key + "\" takes a single value.");
  }
}
