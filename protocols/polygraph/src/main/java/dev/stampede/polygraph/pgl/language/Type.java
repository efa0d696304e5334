package dev.stampede.polygraph.pgl.language;

import dev.stampede.input.InputException;
import dev.stampede.input.Suggestions;
import dev.stampede.polygraph.pgl.syntax.Syntax;
import java.util.List;
import java.util.stream.Stream;

/** A type, by the name that PGL gives it: {@code time}, {@code size_distr}, {@code Content[]}. */
public record Type(String name) {
  static final Type BOOL = new Type("bool");
  static final Type INT = new Type("int");
  static final Type FLOAT = new Type("float");
  static final Type TIME = new Type("time");
  static final Type SIZE = new Type("size");
  static final Type RATE = new Type("rate");
  static final Type BANDWIDTH = new Type("bwidth");
  static final Type STRING = new Type("string");
  static final Type ADDRESS = new Type("addr");
  static final Type POPULARITY = new Type("pop_distr");

  /** Of a field that can be set and never used, so that its value need not be understood. */
  static final Type ANY = new Type("any");

  private static final List<String> BUILT_IN =
      List.of(
          ("bool int float time size rate bwidth addr string uniq_id"
                  + " int_distr float_distr time_distr size_distr pop_distr")
              .split(" "));

  /** The type that a declaration names. */
  static Type declared(String name) {
    List<String> known = Stream.concat(BUILT_IN.stream(), RecordTypes.names().stream()).toList();
    if (!known.contains(name)) {
      throw new InputException(
          "unknown type \"" + Syntax.excerpt(name) + "\". " + Suggestions.hint(name, known));
    }
    return new Type(name);
  }

  Type array() {
    return new Type(name + "[]");
  }

  Type distribution() {
    return new Type(name + "_distr");
  }

  boolean isArray() {
    return name.endsWith("[]");
  }

  boolean isRecord() {
    return RecordTypes.names().contains(name);
  }

  boolean isNumber() {
    return equals(INT) || equals(FLOAT);
  }

  /** The value as one of this type. Only conversions that lose nothing are made. */
  Value convert(Value value) {
    if (isArray()) {
      Type element = new Type(name.substring(0, name.length() - 2));
      Value.Array array = Value.Array.of(value);
      return new Value.Array(array.items().stream().map(element::convert).toList(), array.shares());
    } else if (equals(ANY) || equals(value.type())) {
      return value;
    } else if (value instanceof Value.Amount amount && fits(amount)) {
      return new Value.Amount(this, amount.value());
    } else if (value instanceof Value.Spread spread
        && spread.of().isNumber()
        && (equals(INT.distribution()) || equals(FLOAT.distribution()))) {
      return value;
    }
    throw new InputException("expected " + this + ", not " + value.type() + "." + hint(value));
  }

  private boolean fits(Value.Amount amount) {
    return amount.type().equals(INT)
        && (equals(FLOAT) || (amount.value() == 0 && Arithmetic.hasUnit(this)));
  }

  private String hint(Value value) {
    if (equals(value.type().distribution())) {
      return " For a fixed value, write const(" + value + ").";
    } else if (equals(INT) && value.type().equals(FLOAT)) {
      return " Round it down with int().";
    }
    return Arithmetic.hasUnit(this) && value.type().isNumber() ? " Give the number a unit." : "";
  }

  @Override
  public String toString() {
    return name;
  }
}
