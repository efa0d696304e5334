import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.annotation.Retention;
import java.lang.annotation.Target;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the public classes of some packages as Java sources that have signatures and no code. */
final class Signatures {
  private static final int VISIBLE = Modifier.PUBLIC | Modifier.PROTECTED;

  private Signatures() {}

  /** Takes the directory to write to, and then each package's directory of class files. */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    for (String directory : List.of(arguments).subList(1, arguments.length)) {
      String path = directory.split("/classes/", 2)[1];
      String name = path.replace('/', '.');
      Path out = Files.createDirectories(Path.of(arguments[0], path));
      for (String file :
          Path.of(directory).toFile().list((in, each) -> each.matches("\\w+\\.class"))) {
        Class<?> type =
            Class.forName(
                name + "." + file.replace(".class", ""), false, ClassLoader.getSystemClassLoader());
        if (visible(type.getModifiers())) {
          String source =
              declaration(type).replaceAll("\\b(java\\.lang|" + name + ")\\.(?=[A-Z])", "");
          Files.writeString(
              out.resolve(type.getSimpleName() + ".java"),
              "// Written by deploy/compatibility/refresh.\npackage "
                  + name
                  + ";\n\n"
                  + source.replace('$', '.'));
        }
      }
    }
  }

  private static String declaration(Class<?> type) {
    if (type.isRecord() || type.isSealed() || (type.isInterface() && !type.isAnnotation())) {
      throw new IllegalArgumentException(
          type + ": records, sealed types and interfaces cannot be written yet.");
    }
    Stream<String> members =
        Stream.of(
                Stream.of(type.getDeclaredFields())
                    .filter(field -> visible(field.getModifiers()) && !field.isEnumConstant())
                    .map(Signatures::field),
                constructors(type),
                Stream.of(type.getDeclaredMethods())
                    .filter(method -> visible(method.getModifiers()) && !method.isSynthetic())
                    .filter(method -> !type.isEnum() || !method.getName().matches("values|valueOf"))
                    .sorted(Comparator.comparing(Method::getName).thenComparing(Method::toString))
                    .map(Signatures::method),
                Stream.of(type.getDeclaredClasses())
                    .filter(nested -> visible(nested.getModifiers()))
                    .sorted(Comparator.comparing(Class::getName))
                    .map(Signatures::declaration))
            .flatMap(each -> each);
    return heading(type) + members.collect(joining("\n\n", "\n", "\n}\n"));
  }

  private static String heading(Class<?> type) {
    String name = type.getSimpleName();
    if (type.isEnum()) {
      return Stream.of(type.getEnumConstants())
          .map(constant -> ((Enum<?>) constant).name())
          .collect(joining(", ", "public enum " + name + " {\n", ";"));
    } else if (type.isAnnotation()) {
      return Stream.of(type.getAnnotation(Retention.class), type.getAnnotation(Target.class))
          .map(Signatures::annotation)
          .collect(joining("\n", "", "\npublic @interface " + name + " {"));
    }
    return Modifier.toString(type.getModifiers())
        + " class "
        + name
        + variables(type.getTypeParameters())
        + (type.getSuperclass() == Object.class
            ? ""
            : " extends " + type.getGenericSuperclass().getTypeName())
        + list(" implements ", type.getGenericInterfaces(), ", ")
        + " {";
  }

  private static String annotation(Annotation annotation) {
    return annotation
        .toString()
        .replaceAll(
            "\\b(?=[A-Z_]{4,}\\b)",
            annotation instanceof Target
                ? "java.lang.annotation.ElementType."
                : "java.lang.annotation.RetentionPolicy.");
  }

  /** With none that is visible, one in the package keeps the compiler from adding a public one. */
  private static Stream<String> constructors(Class<?> type) {
    if (type.isEnum() || type.isAnnotation()) {
      return Stream.empty();
    }
    List<String> shown =
        Stream.of(type.getDeclaredConstructors())
            .filter(constructor -> visible(constructor.getModifiers()))
            .sorted(Comparator.comparing(Constructor::toString))
            .map(
                each ->
                    Modifier.toString(each.getModifiers() & VISIBLE)
                        + " "
                        + type.getSimpleName()
                        + parameters(each)
                        + " {}")
            .toList();
    return shown.isEmpty() ? Stream.of(type.getSimpleName() + "() {}") : shown.stream();
  }

  private static String field(Field field) {
    Class<?> type = field.getType();
    String zero = type == boolean.class ? "false" : type.isPrimitive() ? "0" : "null";
    return "%s %s %s = %s;"
        .formatted(
            Modifier.toString(field.getModifiers()),
            field.getGenericType().getTypeName(),
            field.getName(),
            zero);
  }

  private static String method(Method method) {
    String signature =
        variables(method.getTypeParameters())
            + method.getGenericReturnType().getTypeName()
            + " "
            + method.getName()
            + parameters(method);
    Object fallback = method.getDefaultValue();
    if (method.getDeclaringClass().isAnnotation()) {
      String literal = fallback instanceof String ? "\"" + fallback + "\"" : "" + fallback;
      return signature + (fallback == null ? "" : " default " + literal) + ";";
    }
    int modifiers = method.getModifiers() & Modifier.methodModifiers() & ~Modifier.SYNCHRONIZED;
    return Modifier.toString(modifiers)
        + " "
        + signature
        + (Modifier.isAbstract(modifiers) ? ";" : " { throw null; }");
  }

  private static String parameters(Executable member) {
    Type[] types = member.getGenericParameterTypes();
    String all =
        IntStream.range(0, types.length)
            .mapToObj(i -> types[i].getTypeName() + " " + (char) ('a' + i))
            .collect(joining(", ", "(", ")"));
    return (member.isVarArgs() ? all.replaceAll("\\[]( \\w\\))", "...$1") : all)
        + list(" throws ", member.getGenericExceptionTypes(), ", ");
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(
                each ->
                    each.getName()
                        + (each.getBounds()[0] == Object.class
                            ? ""
                            : list(" extends ", each.getBounds(), " & ")))
            .collect(joining(", ", "<", "> "));
  }

  private static String list(String keyword, Type[] types, String separator) {
    return types.length == 0
        ? ""
        : Stream.of(types).map(Type::getTypeName).collect(joining(separator, keyword, ""));
  }

  private static boolean visible(int modifiers) {
    return (modifiers & VISIBLE) != 0;
  }
}
