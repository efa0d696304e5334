package dev.stampede.polygraph.pgl.language;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.input.InputException;
import dev.stampede.input.LookAlikeCharacters;
import dev.stampede.polygraph.pgl.syntax.Syntax;
import dev.stampede.units.Durations;
import dev.stampede.units.Endpoint;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The meaning of numbers, units and quoted text. */
public final class Literals {
  private static final Pattern NUMBER = Pattern.compile("([\\d.]+(?:[eE][+-]?\\d+)?)(.*)");
  private static final Pattern DATE =
      Pattern.compile("(\\d{4})/(\\d\\d?)/(\\d\\d?)(?: +(\\d\\d?):(\\d\\d)(?::(\\d\\d))?)?");
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?:[\\w.-]+::)?(\\[[\\p{XDigit}.]*:[\\p{XDigit}:.]+]|[^:/]+)(?::([\\d-]+))?(?:/\\d{1,3})?");
  private static final Pattern NUMERIC_HOST = Pattern.compile("[\\d.-]+");
  private static final Pattern IPV4 = Pattern.compile("(?:\\d{1,3}(?:-\\d{1,3})?\\.){4}");
  private static final Pattern BARE_RANGE = Pattern.compile("(\\d{1,9})-(\\d{1,9})");
  private static final Pattern BRACKETED_RANGE = Pattern.compile("\\[(\\d{1,9})-(\\d{1,9})]");
  private static final int LONGEST = 1_024;
  private static final Map<String, Value.Amount> UNITS = units();

  private final InterpreterLimits budget;

  Literals(InterpreterLimits budget) {
    this.budget = budget;
  }

  /** The addresses that some text would stand for between single quotes. */
  public static List<Endpoint> addresses(String text) {
    return Value.Array.of(new Literals(new InterpreterLimits()).address(bounded(text)))
        .items()
        .stream()
        .map(item -> ((Value.Address) item).endpoint())
        .toList();
  }

  /** One of a unit, for a name such as the {@code sec} of {@code 50/sec}. */
  static Optional<Value> unit(String name) {
    // A short name in another case, such as S, is more likely a variable that was not declared.
    List<String> meant = name.length() > 2 ? meanings(name) : List.of(name);
    return meant.stream().findFirst().map(UNITS::get);
  }

  static Value number(String text) {
    Matcher parts = NUMBER.matcher(bounded(text));
    if (!parts.matches()) {
      throw new IllegalArgumentException("The lexer let through " + text);
    }
    double number = Double.parseDouble(parts.group(1));
    String unit = parts.group(2);
    if (unit.isEmpty()) {
      return new Value.Amount(text.matches("\\d+") ? Type.INT : Type.FLOAT, number);
    } else if (unit.equals("%")) {
      return new Value.Amount(Type.FLOAT, number / 100);
    }
    List<String> meant = meanings(unit);
    if (meant.size() > 1) {
      throw new InputException(
          "\""
              + unit
              + "\" could be "
              + meant.get(0)
              + " (bytes) or "
              + meant.get(1)
              + " (bits). Write one of them.");
    } else if (meant.isEmpty()) {
      throw new InputException(
          "unknown unit \""
              + Syntax.excerpt(unit)
              + "\". Choose from: %, "
              + String.join(", ", UNITS.keySet())
              + ".");
    }
    Value.Amount one = requireNonNull(UNITS.get(meant.get(0)));
    return new Value.Amount(one.type(), number * one.value());
  }

  /** Letter case matters only between bytes and bits. A small b alone does not make it bits. */
  private static List<String> meanings(String unit) {
    return UNITS.containsKey(unit)
        ? List.of(unit)
        : UNITS.keySet().stream()
            .filter(
                known ->
                    known.equalsIgnoreCase(unit) && (known.endsWith("B") || !unit.endsWith("B")))
            .toList();
  }

  /** The text between double quotes. */
  static String unquote(String token) {
    return bounded(token.substring(1, token.length() - 1)).replaceAll("\\\\([\"\\\\])", "$1");
  }

  /** A string, or an array of them when it has ranges such as {@code [1-9]}. */
  Value string(String token) {
    String text = unquote(token);
    return BRACKETED_RANGE.matcher(text).find()
        ? Value.Array.plain(expand(text, BRACKETED_RANGE).stream().map(Value.Text::new).toList())
        : new Value.Text(text);
  }

  /** What stands in single quotes: a header, a date, or one or more addresses. */
  Value quoted(String token) {
    String text = bounded(token.substring(1, token.length() - 1)).strip();
    if (text.contains(": ")) {
      return new Value.Text(text);
    }
    return text.chars().filter(c -> c == '/').count() == 2 ? date(text) : address(text);
  }

  private static Value date(String text) {
    Matcher parts = DATE.matcher(text);
    try {
      if (parts.matches()) {
        int[] n =
            IntStream.rangeClosed(1, 6)
                .map(i -> Integer.parseInt(requireNonNullElse(parts.group(i), "0")))
                .toArray();
        LocalDateTime time = LocalDateTime.of(n[0], n[1], n[2], n[3], n[4], n[5]);
        return new Value.Amount(Type.TIME, (double) time.toEpochSecond(ZoneOffset.UTC));
      }
    } catch (DateTimeException e) {
      throw new InputException("there is no such date as '" + text + "'.");
    }
    throw new InputException("a date is written 'YYYY/MM/DD HH:MM:SS'.");
  }

  /** An interface's name and a mask only serve to make aliases, which Stampede never does. */
  private Value address(String text) {
    Matcher parts = ADDRESS.matcher(text);
    boolean matches = parts.matches();
    boolean numeric = matches && NUMERIC_HOST.matcher(parts.group(1)).matches();
    String port = matches ? requireNonNullElse(parts.group(2), "0") : "";
    if (!port.matches("\\d{1,5}(-\\d{1,5})?")
        || !LookAlikeCharacters.hint(text).isEmpty()
        || (numeric && !isIpv4(parts.group(1)))) {
      throw new InputException(
              "'"
                  + Syntax.excerpt(text)
                  + "' is not an address. Write it like '127.0.0.1', '127.0.1-2.1-9:80' or '[::1]:80'.")
          .about(text);
    }
    List<String> hosts = expand(parts.group(1), numeric ? BARE_RANGE : BRACKETED_RANGE);
    List<String> ports = expand(port, BARE_RANGE);
    budget.array((double) hosts.size() * ports.size());
    List<Value> all = new ArrayList<>();
    for (String host : hosts) {
      String bare =
          host.startsWith("[") && host.contains(":") ? host.substring(1, host.length() - 1) : host;
      ports.forEach(each -> all.add(new Value.Address(new Endpoint(bare, Integer.parseInt(each)))));
    }
    return all.size() == 1 ? all.get(0) : Value.Array.plain(all);
  }

  private static boolean isIpv4(String host) {
    return IPV4.matcher(host + ".").matches()
        && Stream.of(host.split("[.-]")).allMatch(octet -> Integer.parseInt(octet) <= 255);
  }

  /** Every combination of the ranges in a text, the last changing fastest. */
  private List<String> expand(String text, Pattern range) {
    List<String> made = List.of("");
    int done = 0;
    for (Matcher found = range.matcher(text); found.find(); done = found.end()) {
      int low = Integer.parseInt(found.group(1));
      int high = Integer.parseInt(found.group(2));
      if (low > high) {
        throw new InputException("the range " + found.group() + " needs its lower end first.");
      }
      double count = made.size() * (high - low + 1.0);
      budget.array(count);
      // An address costs one item; only long texts cost more.
      budget.spend(Math.round(count) * (text.length() / 32));
      String between = text.substring(done, found.start());
      made =
          made.stream()
              .flatMap(start -> IntStream.rangeClosed(low, high).mapToObj(n -> start + between + n))
              .toList();
    }
    String rest = text.substring(done);
    return made.stream().map(start -> start + rest).toList();
  }

  static String bounded(String text) {
    if (text.length() > LONGEST) {
      throw new InputException("a string or a number is limited to 1,024 characters.");
    }
    return text;
  }

  private static Map<String, Value.Amount> units() {
    Map<String, Value.Amount> units = new LinkedHashMap<>();
    for (String time : List.of("msec", "ms", "sec", "s", "min", "hour", "hr", "day", "year")) {
      units.put(time, new Value.Amount(Type.TIME, Durations.parse("1" + time).toMillis() / 1e3));
    }
    List<String> bytes = List.of("Byte", "KB", "MB", "GB");
    List<String> bits = List.of("bit", "Kb", "Mb", "Gb");
    for (int power = 0; power < bytes.size(); power++) {
      units.put(bytes.get(power), new Value.Amount(Type.SIZE, Math.pow(1_024, power)));
      units.put(bits.get(power), new Value.Amount(Type.SIZE, Math.pow(1_024, power) / 8));
    }
    return units;
  }
}
