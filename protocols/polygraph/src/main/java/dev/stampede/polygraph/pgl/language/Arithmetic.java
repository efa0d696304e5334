package dev.stampede.polygraph.pgl.language;

import dev.stampede.input.InputException;
import dev.stampede.polygraph.pgl.language.Value.Amount;
import dev.stampede.polygraph.pgl.language.Value.Bool;
import dev.stampede.polygraph.world.LifeCycle;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The operators on single values. Units multiply and divide as they do in physics. */
final class Arithmetic {
  /** The powers of seconds and of bytes in a unit. */
  private record Dimension(int seconds, int bytes) {}

  private static final Dimension NONE = new Dimension(0, 0);
  private static final Map<Type, Dimension> DIMENSIONS =
      Map.of(
          Type.FLOAT, NONE,
          Type.TIME, new Dimension(1, 0),
          Type.RATE, new Dimension(-1, 0),
          Type.SIZE, new Dimension(0, 1),
          Type.BANDWIDTH, new Dimension(-1, 1));
  private static final Map<Value, LifeCycle.Base> INSTANTS =
      Map.of(
          Value.Marker.LMT, LifeCycle.Base.LAST_MODIFIED,
          Value.Marker.NOW, LifeCycle.Base.NOW,
          Value.Marker.NMT, LifeCycle.Base.NEXT_MODIFIED);

  private Arithmetic() {}

  static boolean hasUnit(Type type) {
    return !dimension(type).equals(NONE);
  }

  static Value unary(String operator, Value value) {
    if (operator.equals("!") && value instanceof Bool bool) {
      return new Bool(!bool.value());
    } else if (!operator.equals("!") && value instanceof Amount amount) {
      return operator.equals("+") ? amount : new Amount(amount.type(), 0 - amount.value());
    }
    throw new InputException("\"" + operator + "\" does not apply to " + value.type() + ".");
  }

  static Value binary(Value left, String operator, Value right) {
    Value result;
    if (left instanceof Amount a && right instanceof Amount b) {
      result = amounts(a, operator, b);
    } else if (left instanceof Bool a && right instanceof Bool b) {
      result = logic(a.value(), operator, b.value());
    } else if (operator.equals("+")) {
      result = joined(left, right);
    } else {
      boolean comparable =
          left.type().equals(right.type())
              && (left instanceof Value.Text || left instanceof Value.Address);
      result =
          comparable ? comparison(left.toString().compareTo(right.toString()), operator) : null;
    }
    if (result == null) {
      throw new InputException(
          left.type() + " " + operator + " " + right.type() + " has no meaning.");
    }
    return result;
  }

  /** The type in which two amounts can be added or compared, if there is one. */
  static @Nullable Type common(Amount a, Amount b) {
    if (a.type().equals(b.type()) || isBareZero(b)) {
      return a.type();
    } else if (isBareZero(a)) {
      return b.type();
    }
    return a.type().isNumber() && b.type().isNumber() ? Type.FLOAT : null;
  }

  private static boolean isBareZero(Amount amount) {
    return amount.type().equals(Type.INT) && amount.value() == 0;
  }

  private static @Nullable Value amounts(Amount a, String operator, Amount b) {
    double x = a.value();
    double y = b.value();
    if (y == 0 && (operator.equals("/") || operator.equals("%"))) {
      throw new InputException("this divides by zero.");
    }
    Type common = common(a, b);
    return switch (operator) {
      case "*" -> amount(product(a.type(), b.type(), 1), x * y);
      case "/" -> amount(product(a.type(), b.type(), -1), x / y);
      case "^" ->
          amount(a.type().isNumber() && b.type().isNumber() ? common : null, Math.pow(x, y));
      case "%" -> amount(common, x % y);
      case "+" -> amount(common, x + y);
      case "-" -> amount(common, x - y);
      default -> common == null ? null : comparison((int) Math.signum(x - y), operator);
    };
  }

  private static @Nullable Value amount(@Nullable Type type, double value) {
    return type == null ? null : new Amount(type, type.equals(Type.INT) ? truncate(value) : value);
  }

  static double truncate(double value) {
    return value - value % 1;
  }

  private static @Nullable Type product(Type a, Type b, int power) {
    if (a.equals(Type.INT) && b.equals(Type.INT)) {
      return Type.INT;
    }
    Dimension result =
        new Dimension(
            dimension(a).seconds + power * dimension(b).seconds,
            dimension(a).bytes + power * dimension(b).bytes);
    return DIMENSIONS.keySet().stream()
        .filter(type -> dimension(type).equals(result))
        .findAny()
        .orElse(null);
  }

  private static Dimension dimension(Type type) {
    return DIMENSIONS.getOrDefault(type, NONE);
  }

  private static @Nullable Value comparison(int order, String operator) {
    return switch (operator) {
      case "==" -> new Bool(order == 0);
      case "!=" -> new Bool(order != 0);
      case "<" -> new Bool(order < 0);
      case "<=" -> new Bool(order <= 0);
      case ">" -> new Bool(order > 0);
      case ">=" -> new Bool(order >= 0);
      default -> null;
    };
  }

  private static @Nullable Value logic(boolean a, String operator, boolean b) {
    return switch (operator) {
      case "&&" -> new Bool(a && b);
      case "||" -> new Bool(a || b);
      case "^^", "!=" -> new Bool(a != b);
      case "==" -> new Bool(a == b);
      default -> null;
    };
  }

  private static @Nullable Value joined(Value left, Value right) {
    if (left instanceof Value.Text a && right instanceof Value.Text b) {
      return new Value.Text(Literals.bounded(a.value() + b.value()));
    } else if (left instanceof Value.Marker
        && INSTANTS.containsKey(left)
        && right instanceof Value.Spread time
        && time.of().equals(Type.TIME)
        && time.from() == null) {
      return new Value.Spread(Type.TIME, time.distribution(), INSTANTS.get(left));
    }
    return null;
  }
}
