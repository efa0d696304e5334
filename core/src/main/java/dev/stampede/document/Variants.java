package dev.stampede.document;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The records that an interface in a document can stand for: those that it permits if it is sealed,
 * or else those that its {@code public static variants()} lists, which plug-ins can add to.
 */
public final class Variants {
  private static final ClassValue<Optional<Method>> LISTING =
      new ClassValue<>() {
        @Override
        protected Optional<Method> computeValue(Class<?> type) {
          return RecordShapes.staticMethod(type, "variants").filter(method -> type.isInterface());
        }
      };

  private Variants() {}

  /** Whether a type has variants, of either kind. */
  public static boolean exist(Class<?> type) {
    return type.isSealed() || open(type);
  }

  /** Whether its variants depend on the plug-ins that are loaded. */
  public static boolean open(Class<?> type) {
    return LISTING.get(type).isPresent();
  }

  /** Whether one of a section's keys chooses among variants that plug-ins can add to. */
  static boolean chosenFromPlugins(Class<?> section) {
    return section.isRecord()
        ? Stream.of(section.getRecordComponents())
            .anyMatch(part -> RecordShapes.inline(part) && open(part.getType()))
        : open(section);
  }

  public static List<Class<?>> of(Class<?> type) {
    if (type.isSealed()) {
      return List.of(type.getPermittedSubclasses());
    }
    List<?> listed =
        (List<?>) RecordShapes.call(() -> LISTING.get(type).orElseThrow().invoke(null));
    return listed.stream().<Class<?>>map(variant -> (Class<?>) variant).toList();
  }
}
