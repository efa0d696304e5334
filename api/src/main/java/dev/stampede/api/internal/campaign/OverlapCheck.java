package dev.stampede.api.internal.campaign;

import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Tree;
import dev.stampede.input.InputException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Refuses a point at which a setting would replace what a flag or another setting gave. It makes
 * the settings on a copy of the plan, so that it does not matter how a path is spelt.
 */
final class OverlapCheck {
  /** In the copy, the place of what an axis set is this and the axis's name. No file's can be. */
  private static final String AXIS = "\0";

  private final PlanBuilder builder;

  private OverlapCheck(PlanBuilder base) {
    this.builder = base.copy();
  }

  /** Takes a point whose plan binds. */
  static void check(PlanBuilder base, Point point) {
    OverlapCheck overlaps = new OverlapCheck(base);
    point
        .choices()
        .forEach(
            (axis, choice) ->
                choice.settings().forEach((path, value) -> overlaps.set(axis, path, value)));
  }

  static boolean fromFlag(Tree value) {
    return value.place().startsWith("--");
  }

  private void set(String axis, String path, Tree value) {
    if (path.equals("env")) {
      // Each choice adds its variables to the others'.
      if (value instanceof Tree.Fields variables) {
        variables.fields().forEach((name, each) -> set(axis, "env." + name, each));
      }
      return;
    }
    for (Tree lost : replaced(path).toList()) {
      if (fromFlag(lost)) {
        throw new InputException("the matrix sets " + path + " too, at " + value.place() + ".")
            .at(lost.place());
      } else if (lost.place().startsWith(AXIS)) {
        boolean whole = builder.get(path).filter(lost::equals).isPresent();
        throw new InputException(
                "the axis \""
                    + lost.place().substring(AXIS.length())
                    + "\" already sets "
                    + (whole ? "" : "a field that overlaps ")
                    + path
                    + ".")
            .at(value.place());
      }
    }
    builder.set(path, moved(value, AXIS + axis), AXIS + axis);
  }

  /** All that is at a path, and a single value on the way there, such as {@code tls: none}. */
  private Stream<Tree> replaced(String path) {
    Stream<Tree> onTheWay =
        IntStream.range(1, path.length())
            .filter(i -> path.charAt(i) == '.' || path.charAt(i) == '[')
            .mapToObj(i -> path.substring(0, i))
            .flatMap(start -> builder.get(start).stream())
            .filter(Tree.Text.class::isInstance);
    return Stream.concat(builder.get(path).stream().flatMap(OverlapCheck::parts), onTheWay);
  }

  private static Stream<Tree> parts(Tree tree) {
    Stream<Tree> inside =
        tree instanceof Tree.Fields section
            ? section.fields().values().stream()
            : tree instanceof Tree.Items list ? list.items().stream() : Stream.empty();
    return Stream.concat(Stream.of(tree), inside.flatMap(OverlapCheck::parts));
  }

  private static Tree moved(Tree tree, String place) {
    if (tree instanceof Tree.Fields section) {
      Map<String, Tree> fields = new LinkedHashMap<>(section.fields());
      fields.replaceAll((key, field) -> moved(field, place));
      return new Tree.Fields(fields, place);
    }
    return tree instanceof Tree.Items list
        ? new Tree.Items(list.items().stream().map(item -> moved(item, place)).toList(), place)
        : tree.at(place);
  }
}
