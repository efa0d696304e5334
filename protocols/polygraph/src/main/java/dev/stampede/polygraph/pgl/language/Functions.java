package dev.stampede.polygraph.pgl.language;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.input.InputException;
import dev.stampede.input.Suggestions;
import dev.stampede.polygraph.pgl.language.Value.Amount;
import dev.stampede.polygraph.pgl.syntax.Syntax;
import dev.stampede.polygraph.world.Popularity;
import dev.stampede.random.Distribution;
import dev.stampede.random.Sequence;
import dev.stampede.random.Table;
import dev.stampede.random.TableFile;
import dev.stampede.text.NumberText;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** The functions that an expression can call. */
final class Functions {
  private static final List<String> KNOWN =
      List.of(
          "const unif exp norm logn zipf seq table popUnif popZipf int float count min max undef"
              .split(" "));
  private static final List<String> REFUSED =
      List.of(
          ("robotAddrs serverAddrs proxyAddrs clientHostCount ipsToNames uniqId tracedHosts"
                  + " zoneDomains credentials select setAddrPort anyOf dynamicName dynamize Worker")
              .split(" "));

  private static final int MOST_TABLES = 200;

  private final SearchPath files;
  private final InterpreterLimits budget;

  Functions(SearchPath files, InterpreterLimits budget) {
    this.files = files;
    this.budget = budget;
  }

  Value call(String name, List<Value> arguments) {
    Call call = new Call(name, arguments);
    return switch (name) {
      case "const" -> call.spread(1, a -> new Distribution.Constant(a[0]));
      case "unif" -> call.spread(2, a -> new Distribution.Uniform(a[0], a[1]));
      case "exp" -> call.spread(1, a -> new Distribution.Exponential(a[0]));
      case "norm" -> call.spread(2, a -> new Distribution.Normal(a[0], a[1]));
      case "logn" -> call.spread(2, a -> new Distribution.LogNormal(a[0], a[1]));
      case "zipf" -> call.spread(1, a -> new Distribution.Zipf(a[0]));
      case "seq" -> call.spread(1, a -> new Sequence(a[0]));
      case "table" -> table(arguments);
      case "popUnif", "pmUnif" -> call.constant(new Value.Popular(Popularity.Model.UNIFORM, 1));
      case "popZipf", "pmZipf" -> new Value.Popular(Popularity.Model.ZIPF, call.number());
      case "int" -> new Amount(Type.INT, Arithmetic.truncate(call.number()));
      case "float" -> new Amount(Type.FLOAT, call.number());
      case "count" -> new Amount(Type.INT, Value.Array.of(call.only()).items().size());
      case "min" -> extreme(name, arguments, -1);
      case "max" -> extreme(name, arguments, 1);
      case "undef" -> call.constant(Value.Marker.UNDEF);
      default ->
          throw new InputException(
              REFUSED.contains(name)
                  ? name + "() is not supported. Write out the values that it would give."
                  : "unknown function \""
                      + Syntax.excerpt(name)
                      + "\". "
                      + Suggestions.hint(name, KNOWN));
    };
  }

  private Value table(List<Value> arguments) {
    if (arguments.isEmpty() || arguments.size() > 2) {
      throw new InputException("table takes a file's name, and then a type such as \"size\".");
    }
    Path file = files.find(Type.STRING.convert(arguments.get(0)).toString());
    String type =
        arguments.size() == 2
            ? Type.STRING.convert(arguments.get(1)).toString()
            : TableFile.declaredType(file);
    Table table = TableFile.read(file, type);
    budget.spend(InterpreterLimits.MOST_IN_ALL / MOST_TABLES);
    Type of = type.equals("size") ? Type.SIZE : type.equals("time") ? Type.TIME : Type.FLOAT;
    return new Value.Spread(of, table, null);
  }

  private Value extreme(String name, List<Value> arguments, int sign) {
    budget.array(arguments.stream().mapToDouble(each -> Value.Array.of(each).items().size()).sum());
    List<Amount> amounts =
        alike(
            name,
            arguments.stream().flatMap(each -> Value.Array.of(each).items().stream()).toList());
    return Collections.max(amounts, Comparator.comparingDouble(amount -> sign * amount.value()));
  }

  /** The arguments as amounts of one type. */
  private static List<Amount> alike(String name, List<Value> arguments) {
    Type type = null;
    for (Value argument : arguments) {
      if (!(argument instanceof Amount amount)) {
        throw new InputException(
            name + " takes numbers or quantities, not " + argument.type() + ".");
      }
      // A bare zero fits any type, so only the other arguments decide.
      if (amount.value() != 0 || !amount.type().equals(Type.INT)) {
        Type joint = type == null ? amount.type() : Arithmetic.common(new Amount(type, 1), amount);
        if (joint == null) {
          throw new InputException(name + " cannot mix " + type + " with " + amount.type() + ".");
        }
        type = joint;
      }
    }
    if (arguments.isEmpty()) {
      throw new InputException(name + " needs a value.");
    }
    Type shared = requireNonNullElse(type, Type.INT);
    return arguments.stream().map(each -> (Amount) shared.convert(each)).toList();
  }

  private record Call(String name, List<Value> arguments) {
    Value constant(Value value) {
      expect(0);
      return value;
    }

    Value only() {
      expect(1);
      return arguments.get(0);
    }

    double number() {
      return ((Amount) Type.FLOAT.convert(only())).value();
    }

    Value spread(int count, Function<double[], Distribution> build) {
      expect(count);
      List<Amount> amounts = alike(name, arguments);
      double[] values = amounts.stream().mapToDouble(Amount::value).toArray();
      return new Value.Spread(amounts.get(0).type(), build.apply(values), null);
    }

    private void expect(int count) {
      if (arguments.size() != count) {
        throw new InputException(
            name
                + " takes "
                + NumberText.count(count, "argument")
                + ", not "
                + arguments.size()
                + ".");
      }
    }
  }
}
