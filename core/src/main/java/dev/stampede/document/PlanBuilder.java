package dev.stampede.document;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.input.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A document being put together from a file, flags and overrides. Each value remembers where it
 * came from, so an error names the flag or line that the user wrote. Paths are dotted; a list item
 * goes by its index or its name, as in {@code workloads.kv.rate} or {@code phases[0].duration}.
 */
public final class PlanBuilder {
  private final BindContext context;
  private Tree root;

  public PlanBuilder(Tree root, BindContext context) {
    this.root = root;
    this.context = context;
  }

  /**
   * An empty builder for a command to fill. The place is for errors that no single value caused.
   */
  public static PlanBuilder empty(String place) {
    return new PlanBuilder(new Tree.Empty(place), BindContext.local(Path.of("")));
  }

  /** The builder in a YAML file. */
  public static PlanBuilder read(Path file) {
    return new PlanBuilder(
        Yaml.read(file), BindContext.local(requireNonNullElse(file.getParent(), Path.of(""))));
  }

  /**
   * Sets a value: text as a user would write it, or any value that {@link Trees#of} takes. Null
   * changes nothing.
   */
  public PlanBuilder set(String path, @Nullable Object value, String place) {
    return value == null ? this : update(path, place, old -> Trees.of(value, place));
  }

  /** Adds an item to the end of a list. */
  public PlanBuilder add(String path, Object value, String place) {
    return update(
        path,
        place,
        old -> {
          List<Tree> items =
              new ArrayList<>(
                  old instanceof Tree.Items list
                      ? list.items()
                      : old instanceof Tree.Empty ? List.of() : List.of(old));
          items.add(Trees.of(value, place));
          return new Tree.Items(items, old.place());
        });
  }

  /**
   * Applies {@code path=value}. A value in brackets or braces is YAML; any other is taken as it
   * stands.
   */
  public PlanBuilder override(String assignment, String place) {
    String[] parts = assignment.split("=", 2);
    if (parts.length < 2 || parts[0].isBlank()) {
      throw new InputException("write it as path=value, for example workloads.0.rate=500/s.")
          .at(place);
    }
    boolean structured = parts[1].matches("(?s)\\[.*]|\\{.*}");
    return set(parts[0].strip(), structured ? Yaml.parseValue(parts[1], place) : parts[1], place);
  }

  /** The part at a path, if it is there. */
  public Optional<Tree> get(String path) {
    Optional<Tree> part = Optional.of(root);
    for (String step : steps(path)) {
      part = part.flatMap(parent -> child(parent, step));
    }
    return part;
  }

  /** Where the part at a path was written or, failing that, the nearest part around it. */
  public String placeOf(String path) {
    return placeOf(root, path);
  }

  public PlanBuilder copy() {
    return new PlanBuilder(root, context);
  }

  public <T> T bind(Class<T> type) {
    return Binder.bind(type, root, context);
  }

  /** The place of the deepest part that exists along a path. */
  static String placeOf(Tree tree, String path) {
    Tree part = tree;
    for (String step : steps(path)) {
      Optional<Tree> child = child(part, step);
      if (child.isEmpty()) {
        break;
      }
      part = child.get();
    }
    return part.place();
  }

  private PlanBuilder update(String path, String place, UnaryOperator<Tree> change) {
    try {
      root = updated(root, steps(path), place, change);
      return this;
    } catch (InputException e) {
      throw e.at(place);
    }
  }

  private static Tree updated(
      Tree tree, List<String> steps, String place, UnaryOperator<Tree> change) {
    if (steps.isEmpty()) {
      return change.apply(tree);
    }
    String step = steps.get(0);
    Tree child =
        updated(
            child(tree, step).orElse(new Tree.Empty(place)),
            steps.subList(1, steps.size()),
            place,
            change);
    if (tree instanceof Tree.Items list) {
      List<Tree> items = new ArrayList<>(list.items());
      int index = index(list, step);
      if (index < 0 || index > items.size()) {
        throw new InputException(
            "the list has no item \""
                + step
                + "\". Use an item's name, or its index counted from 0.");
      } else if (index == items.size()) {
        items.add(child);
      } else {
        items.set(index, child);
      }
      return new Tree.Items(items, tree.place());
    } else if (tree instanceof Tree.Empty && step.equals("0")) {
      return new Tree.Items(List.of(child), tree.place());
    }
    Map<String, Tree> fields =
        new LinkedHashMap<>(tree instanceof Tree.Fields section ? section.fields() : Map.of());
    fields.put(step, child);
    return new Tree.Fields(fields, tree.place());
  }

  private static Optional<Tree> child(Tree tree, String step) {
    if (tree instanceof Tree.Items list) {
      int index = index(list, step);
      return index >= 0 && index < list.items().size()
          ? Optional.of(list.items().get(index))
          : Optional.empty();
    }
    return Optional.ofNullable(
        tree instanceof Tree.Fields section ? section.fields().get(step) : null);
  }

  private static int index(Tree.Items list, String step) {
    if (step.matches("\\d{1,9}")) {
      return Integer.parseInt(step);
    }
    return list.items().stream()
        .map(item -> child(item, "name").orElse(item) instanceof Tree.Text name ? name.value() : "")
        .toList()
        .indexOf(step);
  }

  private static List<String> steps(String path) {
    List<String> steps =
        Stream.of(path.split("[.\\[\\]]+")).filter(step -> !step.isEmpty()).toList();
    if (steps.size() > Yaml.DEEPEST) {
      throw new InputException("the path is deeper than the limit of " + Yaml.DEEPEST + " levels.");
    }
    return steps;
  }
}
