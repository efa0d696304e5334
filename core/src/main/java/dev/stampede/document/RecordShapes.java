package dev.stampede.document;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What reflection says about a type's written form. */
final class RecordShapes {
  private RecordShapes() {}

  static String key(RecordComponent component) {
    Named named = component.getAnnotation(Named.class);
    return named != null ? named.value() : snake(component.getName());
  }

  static String name(Class<?> type) {
    Named named = type.getAnnotation(Named.class);
    return named != null ? named.value() : snake(type.getSimpleName());
  }

  static boolean inline(RecordComponent component) {
    return component.isAnnotationPresent(Inline.class);
  }

  /** The types whose fields an {@link Inline} component puts in its section. */
  static List<Class<?>> inlined(RecordComponent component) {
    return component.getGenericType() instanceof ParameterizedType list
        ? Variants.of((Class<?>) list.getActualTypeArguments()[0])
        : List.of(component.getType());
  }

  static boolean nullable(RecordComponent component) {
    return component.getAnnotatedType().isAnnotationPresent(Nullable.class);
  }

  /** Whether {@code none} stands for null. In free text it is only a word. */
  static boolean clearable(RecordComponent component) {
    return nullable(component)
        && !List.of(String.class, Secret.class, Content.class).contains(component.getType());
  }

  /** The {@link Variants} of a type, by key. */
  static Map<String, Class<?>> variants(Class<?> type) {
    Map<String, Class<?>> variants = new LinkedHashMap<>();
    for (Class<?> variant : Variants.of(type)) {
      variants.put(name(variant), variant);
    }
    return variants;
  }

  /**
   * The {@code static parse(String)} that makes a type a single value, written by its {@code
   * toString}. One that may name files also has a {@code parse(String, BindContext)}.
   */
  static Optional<Method> parser(Class<?> type, Class<?>... moreParameters) {
    return staticMethod(
        type, "parse", Stream.concat(Stream.of(String.class), Stream.of(moreParameters)).toArray());
  }

  static Optional<Method> staticMethod(Class<?> type, String name, Object... parameters) {
    return Stream.of(type.getDeclaredMethods())
        .filter(
            method ->
                method.getName().equals(name)
                    && Modifier.isStatic(method.getModifiers())
                    && Modifier.isPublic(method.getModifiers()))
        .filter(method -> Arrays.equals(method.getParameterTypes(), parameters))
        .findFirst();
  }

  /** Calls a constructor, parser or accessor, letting its own exceptions through. */
  static <T extends @Nullable Object> T call(Reflective<T> call) {
    try {
      return call.run();
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  interface Reflective<T extends @Nullable Object> {
    T run() throws ReflectiveOperationException;
  }

  private static String snake(String camel) {
    StringBuilder snake = new StringBuilder();
    for (int i = 0; i < camel.length(); i++) {
      char letter = camel.charAt(i);
      snake
          .append(i > 0 && Character.isUpperCase(letter) ? "_" : "")
          .append(Character.toLowerCase(letter));
    }
    return snake.toString();
  }
}
