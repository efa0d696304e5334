package dev.stampede.polygraph.pgl.language;

import dev.stampede.input.InputException;
import dev.stampede.input.Suggestions;
import dev.stampede.polygraph.pgl.syntax.Syntax;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Something that can be assigned: a variable, or a field of one. */
sealed interface Assignable {
  String name();

  Type type();

  @Nullable LocatedValue get();

  /** Stores a value of its type, or unsets it for null. */
  void set(@Nullable LocatedValue value);

  /** Its value. A record that was never set has no fields set; any other must have been. */
  default Value read() {
    LocatedValue current = get();
    if (current != null) {
      return current.value();
    } else if (type().isRecord()) {
      return Struct.empty(type());
    }
    throw new InputException("\"" + Syntax.excerpt(name()) + "\" has no value yet.");
  }

  default Assignable field(String field) {
    Map<String, Type> fields = RecordTypes.fields(type());
    Type type = fields.get(field);
    if (type == null) {
      throw new InputException(
          type().equals(Type.ANY)
              ? name() + " is not supported."
              : type()
                  + " has no field \""
                  + Syntax.excerpt(field)
                  + "\"."
                  + (fields.isEmpty() ? "" : " " + Suggestions.hint(field, fields.keySet())));
    }
    return new Field(this, field, type);
  }

  /** A declared name. */
  final class Variable implements Assignable {
    private final String name;
    private final Type type;
    private @Nullable LocatedValue value;

    Variable(String name, Type type) {
      this.name = name;
      this.type = type;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public Type type() {
      return type;
    }

    @Override
    public @Nullable LocatedValue get() {
      return value;
    }

    @Override
    public void set(@Nullable LocatedValue value) {
      this.value = value;
    }
  }

  /** Setting it gives its owner a changed copy of the record, and so leaves other copies alone. */
  record Field(Assignable owner, String name, Type type) implements Assignable {
    @Override
    public @Nullable LocatedValue get() {
      return ((Struct) owner.read()).fields().get(name);
    }

    @Override
    public void set(@Nullable LocatedValue value) {
      LocatedValue before = owner.get();
      LocatedValue origin = before != null ? before : value;
      if (origin != null) {
        owner.set(new LocatedValue(((Struct) owner.read()).with(name, value), origin.place()));
      }
    }
  }
}
