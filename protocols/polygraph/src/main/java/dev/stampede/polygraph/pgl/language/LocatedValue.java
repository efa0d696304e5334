package dev.stampede.polygraph.pgl.language;

import dev.stampede.input.InputException;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * A value, and the file, line and column at which it was assigned or passed. The accessors are for
 * values whose type a field has already fixed.
 */
public record LocatedValue(Value value, String place) {
  public double number() {
    return ((Value.Amount) value).value();
  }

  public boolean isTrue() {
    return ((Value.Bool) value).value();
  }

  public String text() {
    return value.toString();
  }

  public Value.Array array() {
    return Value.Array.of(value);
  }

  /** What the value means. An error gets its place. */
  public <T> T as(Function<Value, T> meaning) {
    try {
      return meaning.apply(value);
    } catch (InputException e) {
      throw e.at(place);
    }
  }

  /** What a selector's items mean, each with the chance that it is picked. */
  public <T> Map<T, Double> shares(Function<Value, T> meaning) {
    Value.Array array = array();
    IdentityHashMap<Value, T> meanings = new IdentityHashMap<>();
    Map<T, Double> shares = new LinkedHashMap<>();
    for (int i = 0; i < array.items().size(); i++) {
      T meant =
          meanings.computeIfAbsent(
              array.items().get(i), item -> new LocatedValue(item, place).as(meaning));
      shares.merge(meant, array.share(i), Double::sum);
    }
    return shares;
  }
}
