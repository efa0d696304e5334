package dev.stampede.polygraph.pgl.language;

import dev.stampede.input.InputException;
import dev.stampede.polygraph.pgl.syntax.Syntax;
import dev.stampede.polygraph.world.LifeCycle;
import dev.stampede.polygraph.world.Popularity;
import dev.stampede.random.Distribution;
import dev.stampede.units.Endpoint;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What an expression gives. No value ever changes, which is what makes PGL's assignments behave as
 * deep copies. Its text is what {@code print} shows.
 */
public sealed interface Value
    permits Value.Bool,
        Value.Amount,
        Value.Text,
        Value.Address,
        Value.Spread,
        Value.Popular,
        Value.Array,
        Value.Marker,
        Struct {
  Type type();

  /** True or false. */
  record Bool(boolean value) implements Value {
    @Override
    public Type type() {
      return Type.BOOL;
    }

    @Override
    public String toString() {
      return Boolean.toString(value);
    }
  }

  /** An int, a float, or a quantity in seconds and bytes. */
  record Amount(Type type, double value) implements Value {
    public Amount {
      if (!Double.isFinite(value)) {
        throw new InputException("the result is too large, or is not a number.");
      } else if (type.equals(Type.INT) && value != (int) value) {
        throw new InputException("an int is limited to 32 bits. Write a float, such as 3e9.");
      }
    }

    @Override
    public String toString() {
      return BigDecimal.valueOf(value)
              .round(new MathContext(12))
              .stripTrailingZeros()
              .toPlainString()
          + switch (type.name()) {
            case "time" -> "sec";
            case "size" -> "Byte";
            case "rate" -> "/sec";
            case "bwidth" -> "Byte/sec";
            default -> "";
          };
    }
  }

  /** A string. */
  record Text(String value) implements Value {
    @Override
    public Type type() {
      return Type.STRING;
    }

    @Override
    public String toString() {
      return value;
    }
  }

  /** A host, whose port is 0 when it has none. */
  record Address(Endpoint endpoint) implements Value {
    @Override
    public Type type() {
      return Type.ADDRESS;
    }

    @Override
    public String toString() {
      return endpoint.port() == 0 ? endpoint.hostInUrl() : endpoint.toString();
    }
  }

  /**
   * A distribution.
   *
   * @param from the instant that it counts from, as in {@code nmt + const(0sec)}
   */
  record Spread(Type of, Distribution distribution, LifeCycle.@Nullable Base from)
      implements Value {
    @Override
    public Type type() {
      return of.distribution();
    }

    @Override
    public String toString() {
      return distribution.format(
          number -> new Amount(of.isNumber() ? Type.FLOAT : of, number).toString());
    }
  }

  /** What {@code popUnif} and {@code popZipf} give. */
  record Popular(Popularity.Model model, double skew) implements Value {
    @Override
    public Type type() {
      return Type.POPULARITY;
    }

    @Override
    public String toString() {
      return model == Popularity.Model.ZIPF ? "popZipf(" + skew + ")" : "popUnif()";
    }
  }

  /**
   * An array, which never holds another.
   *
   * @param shares one for each item, adding up to 1, or none when no weight was written
   */
  record Array(List<Value> items, List<Double> shares) implements Value {
    static Array plain(List<? extends Value> items) {
      return new Array(List.copyOf(items), List.of());
    }

    /** The value if it is an array, and otherwise an array of that one value. */
    public static Array of(Value value) {
      return value instanceof Array array ? array : plain(List.of(value));
    }

    public boolean weighted() {
      return !shares.isEmpty();
    }

    /** The chance that an item is picked. */
    public double share(int index) {
      return weighted() ? shares.get(index) : 1.0 / items.size();
    }

    @Override
    public Type type() {
      return (items.isEmpty() ? Type.ANY : items.get(0).type()).array();
    }

    @Override
    public String toString() {
      int shown = Math.min(items.size(), 100);
      return IntStream.range(0, shown)
          .mapToObj(
              i ->
                  Syntax.excerpt(items.get(i).toString())
                      + (weighted() ? ": " + new Amount(Type.FLOAT, share(i)) : ""))
          .collect(Collectors.joining(", ", "[", shown < items.size() ? ", ...]" : "]"));
    }
  }

  /** The values that stand for no quantity. */
  enum Marker implements Value {
    /** Assigning it unsets. */
    UNDEF,
    /** A block that was not run, since its field can never be used. */
    BLOCK,
    LMT,
    NOW,
    NMT;

    @Override
    public Type type() {
      return new Type(toString());
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
