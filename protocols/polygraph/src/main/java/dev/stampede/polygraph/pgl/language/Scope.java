package dev.stampede.polygraph.pgl.language;

import dev.stampede.input.InputException;
import dev.stampede.input.Suggestions;
import dev.stampede.polygraph.pgl.syntax.Syntax;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The names in sight in one block: its variables, the fields of its record, and then the outer
 * ones.
 */
final class Scope {
  private final @Nullable Scope outer;
  private final @Nullable Assignable record;
  private final Map<String, Assignable> variables = new HashMap<>();

  Scope(@Nullable Scope outer, @Nullable Assignable record) {
    this.outer = outer;
    this.record = record;
  }

  Assignable declare(String name, Type type) {
    if (own(name) != null) {
      throw new InputException(
          "\"" + Syntax.excerpt(name) + "\" is already declared. Is its file included twice?");
    }
    Assignable variable = new Assignable.Variable(name, type);
    variables.put(name, variable);
    return variable;
  }

  Optional<Assignable> find(String name) {
    Assignable slot = own(name);
    return slot != null || outer == null ? Optional.ofNullable(slot) : outer.find(name);
  }

  InputException unknown(String name) {
    Set<String> known = new TreeSet<>();
    for (Scope scope = this; scope != null; scope = scope.outer) {
      known.addAll(scope.variables.keySet());
      known.addAll(scope.fields());
    }
    return new InputException(
        "\""
            + Syntax.excerpt(name)
            + "\" is not declared"
            + (record == null ? "." : ", and is not a field of " + record.type() + ".")
            + Suggestions.nearest(name, known)
                .map(near -> " Did you mean \"" + near + "\"?")
                .orElse(""));
  }

  private @Nullable Assignable own(String name) {
    return record != null && fields().contains(name) ? record.field(name) : variables.get(name);
  }

  private Set<String> fields() {
    return record == null ? Set.of() : RecordTypes.fields(record.type()).keySet();
  }
}
