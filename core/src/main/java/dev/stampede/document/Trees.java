package dev.stampede.document;

import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The reverse of {@link Binder}: turns values into the tree that binds back to them, defaults
 * included.
 */
public final class Trees {
  private Trees() {}

  /** The tree for a record, list, map or single value, with every part at the given place. */
  public static Tree of(Object value, String place) {
    if (value instanceof Tree tree) {
      return tree;
    } else if (value instanceof Secret || value instanceof Content) {
      return new Tree.Bound(value, place);
    } else if (value instanceof List<?> list) {
      return new Tree.Items(list.stream().map(item -> of(item, place)).toList(), place);
    }
    Map<String, Tree> fields = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map) {
      map.forEach((key, item) -> fields.put(key.toString(), of(item, place)));
    } else if (value instanceof Record && !scalar(value.getClass())) {
      addComponents(value, fields, place);
      return variant(value.getClass())
          ? new Tree.Fields(
              Map.of(RecordShapes.name(value.getClass()), new Tree.Fields(fields, place)), place)
          : new Tree.Fields(fields, place);
    } else {
      return new Tree.Text(Scalars.format(value), place);
    }
    return new Tree.Fields(fields, place);
  }

  private static void addComponents(Object record, Map<String, Tree> fields, String place) {
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      Object value =
          RecordShapes.<@Nullable Object>call(() -> component.getAccessor().invoke(record));
      boolean hasDefault = component.isAnnotationPresent(Default.class);
      if (value == null) {
        if (hasDefault) {
          fields.put(RecordShapes.key(component), new Tree.Text("none", place));
        }
      } else if (RecordShapes.inline(component) && value instanceof List<?> parts) {
        parts.forEach(part -> addComponents(part, fields, place));
      } else if (RecordShapes.inline(component)) {
        fields.putAll(((Tree.Fields) of(value, place)).fields());
      } else if (hasDefault || !(value.equals(List.of()) || value.equals(Map.of()))) {
        Tree tree = of(value, place);
        // A field declared as one variant holds that variant's fields, with no key to choose it.
        boolean chosen =
            component.getType().isRecord()
                && variant(component.getType())
                && tree instanceof Tree.Fields;
        fields.put(
            RecordShapes.key(component),
            chosen ? ((Tree.Fields) tree).fields().values().iterator().next() : tree);
      }
    }
  }

  private static boolean scalar(Class<?> type) {
    return Scalars.covers(type) || Stream.of(type.getInterfaces()).anyMatch(Scalars::covers);
  }

  private static boolean variant(Class<?> type) {
    return Stream.of(type.getInterfaces()).anyMatch(each -> Variants.exist(each) || variant(each));
  }
}
