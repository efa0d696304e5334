package dev.stampede.polygraph.pgl.language;

import dev.stampede.input.InputException;
import dev.stampede.polygraph.pgl.syntax.PglLexer;
import dev.stampede.polygraph.pgl.syntax.PglParser;
import dev.stampede.polygraph.pgl.syntax.Syntax;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Works out the value of an expression. */
final class Expressions {
  private static final Map<String, Value> INSTANTS =
      Map.of("lmt", Value.Marker.LMT, "now", Value.Marker.NOW, "nmt", Value.Marker.NMT);

  private final InterpreterLimits budget;
  private final Literals literals;
  private final Functions functions;
  private final Notes notes;
  private int depth;

  Expressions(SearchPath files, InterpreterLimits budget, Notes notes) {
    this.budget = budget;
    this.literals = new Literals(budget);
    this.functions = new Functions(files, budget);
    this.notes = notes;
  }

  /** Does something, and blames a token for any error that has no closer place. */
  static <T> T at(Token token, Supplier<T> action) {
    try {
      return action.get();
    } catch (InputException e) {
      throw e.at(Syntax.place(token));
    }
  }

  Value value(PglParser.ExpressionContext expression, Scope scope) {
    Token blamed =
        expression instanceof PglParser.BinaryContext binary ? binary.op : expression.start;
    if (++depth > Syntax.DEEPEST) {
      throw Syntax.tooDeep().at(Syntax.place(blamed));
    }
    Value value = at(blamed, () -> evaluate(expression, scope));
    depth--;
    return value;
  }

  Value value(PglParser.ExpressionContext expression, Type type, Scope scope) {
    return at(expression.start, () -> type.convert(value(expression, scope)));
  }

  /** An item's weight, if it has one. */
  @Nullable Double weight(PglParser.ItemContext item, Scope scope) {
    if (item.weight == null) {
      return null;
    }
    double weight = ((Value.Amount) value(item.weight, Type.FLOAT, scope)).value();
    if (weight < 0) {
      throw new InputException("a weight cannot be negative.").at(Syntax.place(item.weight.start));
    }
    return weight;
  }

  static Assignable slot(PglParser.PathContext path, Scope scope) {
    String first = path.start.getText();
    Assignable slot =
        at(path.start, () -> scope.find(first).orElseThrow(() -> scope.unknown(first)));
    List<TerminalNode> names = path.NAME();
    for (TerminalNode field : names.subList(1, names.size())) {
      Assignable owner = slot;
      slot = at(field.getSymbol(), () -> owner.field(field.getText()));
    }
    return slot;
  }

  private Value evaluate(PglParser.ExpressionContext expression, Scope scope) {
    if (expression instanceof PglParser.BinaryContext binary) {
      return binary(binary, scope);
    } else if (expression instanceof PglParser.UnaryContext unary) {
      return Arithmetic.unary(unary.op.getText(), value(unary.expression(), scope));
    } else if (expression instanceof PglParser.GroupContext group) {
      return value(group.expression(), scope);
    } else if (expression instanceof PglParser.ArrayContext array) {
      return array(array.list(), scope);
    } else if (expression instanceof PglParser.FunctionContext function) {
      return functions.call(
          function.start.getText(),
          function.call().expression().stream().map(each -> value(each, scope)).toList());
    } else if (expression instanceof PglParser.ReferenceContext reference) {
      return reference(reference.path(), scope);
    }
    return literal(expression.start);
  }

  private Value binary(PglParser.BinaryContext binary, Scope scope) {
    Value left = value(binary.expression(0), scope);
    Value right = value(binary.expression(1), scope);
    return switch (binary.op.getType()) {
      case PglLexer.RANGE -> Selectors.range(whole(left), whole(right), budget);
      case PglLexer.CLONE -> Selectors.copies(left, whole(right), budget);
      default -> Arithmetic.binary(left, binary.op.getText(), right);
    };
  }

  private static int whole(Value value) {
    return (int) ((Value.Amount) Type.INT.convert(value)).value();
  }

  private Value array(PglParser.ListContext list, Scope scope) {
    return Selectors.array(
        list.item().stream()
            .map(item -> new Selectors.Entry(value(item.value, scope), weight(item, scope)))
            .toList(),
        budget,
        warning -> notes.add(Syntax.place(list.start), warning));
  }

  private static Value reference(PglParser.PathContext path, Scope scope) {
    String name = path.start.getText();
    Optional<Value> builtIn =
        path.getChildCount() > 1 || scope.find(name).isPresent()
            ? Optional.empty()
            : Literals.unit(name).or(() -> Optional.ofNullable(INSTANTS.get(name)));
    return builtIn.orElseGet(() -> slot(path, scope).read());
  }

  private Value literal(Token token) {
    String text = token.getText();
    return switch (token.getType()) {
      case PglLexer.NUMBER -> Literals.number(text);
      case PglLexer.STRING -> literals.string(text);
      case PglLexer.QUOTED -> literals.quoted(text);
      default -> new Value.Bool(List.of("true", "yes", "on").contains(text));
    };
  }
}
