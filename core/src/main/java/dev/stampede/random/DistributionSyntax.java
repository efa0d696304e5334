package dev.stampede.random;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.document.BindContext;
import dev.stampede.input.InputException;
import dev.stampede.input.Suggestions;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The written form of a {@link Distribution}. */
final class DistributionSyntax {
  private static final Pattern CALL = Pattern.compile("([a-zA-Z_]+)\\s*(?:\\((.*)\\)|:(.*))");
  private static final SortedMap<String, Form> FORMS =
      new TreeMap<>(
          Map.of(
              "const",
              new Form(1, a -> new Distribution.Constant(a[0])),
              "unif",
              new Form(2, a -> new Distribution.Uniform(a[0], a[1])),
              "exp",
              new Form(1, a -> new Distribution.Exponential(a[0])),
              "norm",
              new Form(2, a -> new Distribution.Normal(a[0], a[1])),
              "logn",
              new Form(2, a -> new Distribution.LogNormal(a[0], a[1])),
              "zipf",
              new Form(1, a -> new Distribution.Zipf(a[0])),
              "seq",
              new Form(1, a -> new Sequence(a[0]))));

  private record Form(int arguments, Function<double[], Distribution> build) {}

  private DistributionSyntax() {}

  static Distribution parse(String text, ToDoubleFunction<String> unit, BindContext files) {
    Matcher call = CALL.matcher(text.strip());
    if (!call.matches()) {
      return new Distribution.Constant(unit.applyAsDouble(text));
    }
    String name = call.group(1).toLowerCase(Locale.ROOT);
    String inside = requireNonNullElse(call.group(2), call.group(3));
    if (name.equals("bins")) {
      return Table.parse(inside, unit);
    } else if (name.equals("table") || name.equals("tab")) {
      String[] parts = inside.replace("\"", "").split(",", 2);
      return TableFile.read(
          files.file(parts[0].strip()), parts.length > 1 ? parts[1].strip() : null);
    }
    Form form = FORMS.get(name);
    if (form == null) {
      throw new InputException(
          "unknown distribution \"" + name + "\". " + Suggestions.hint(name, FORMS.keySet()));
    }
    String[] arguments = inside.split(",", -1);
    if (arguments.length != form.arguments) {
      throw new InputException(
          name
              + " takes "
              + (form.arguments == 1 ? "one argument" : "two arguments")
              + ", not "
              + arguments.length
              + ".");
    }
    return form.build.apply(Stream.of(arguments).map(String::strip).mapToDouble(unit).toArray());
  }
}
