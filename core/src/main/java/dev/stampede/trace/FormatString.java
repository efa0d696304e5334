package dev.stampede.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;

import dev.stampede.input.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Cuts lines as the format string of nginx, Apache or varnishncsa wrote them. */
final class FormatString implements Splitter {
  private static final int LONGEST = 8192;
  private static final Pattern NGINX = Pattern.compile("\\$(?:\\{(\\w++)}|(\\w++))");
  private static final Pattern APACHE =
      Pattern.compile("%[<>]?(?:!?[\\d,]++)?(?:\\{([^}]*+)})?[<>]?(\\^t[io]|[a-zA-Z])");
  private static final Pattern NGINX_DIRECTIVE =
      Pattern.compile("(?s)log_format\\s++\\S++\\s++(?:escape=\\w++\\s++)?(.*)");
  private static final Pattern APACHE_DIRECTIVE = Pattern.compile("(?is)LogFormat\\s++\"(.*)\".*");
  private static final Pattern QUOTED = Pattern.compile("'([^']*+)'|\"((?:[^\"\\\\]|\\\\.)*+)\"");

  // Apache's letters under nginx's names.
  private static final Map<String, String> LETTERS =
      Map.ofEntries(
          entry("r", "request"),
          entry("m", "request_method"),
          entry("U", "uri"),
          entry("q", "args"),
          entry("s", "status"),
          entry("b", "body_bytes_sent"),
          entry("B", "body_bytes_sent"),
          entry("O", "bytes_sent"),
          entry("I", "request_length"),
          entry("v", "server_name"),
          entry("V", "host"));

  /**
   * A variable of the format.
   *
   * @param name as the user wrote it
   * @param meaning a name that {@link FieldNames} may know
   * @param blanks how many its value holds
   */
  private record Variable(String name, String meaning, int blanks) {}

  private final List<Variable> variables = new ArrayList<>();
  private final List<byte[]> literals = new ArrayList<>();

  FormatString(String given) {
    check(given.length() <= LONGEST, "the log format is longer than 8,192 characters.");
    String format =
        withoutDirective(given.strip())
            .replace("\\\"", "\"")
            .replace("\\t", "\t")
            .replaceAll("\\$(?:document_)?uri\\$is_args\\$(?:args|query_string)", "\\$request_uri")
            .replace("%U%q", "%{request_uri}x")
            .replace("%t", "[%{%d/%b/%Y:%T %z}t]")
            .strip();
    boolean nginx = NGINX.matcher(format).find();
    Matcher variable = (nginx ? NGINX : APACHE).matcher(format);
    int end = 0;
    while (variable.find()) {
      Variable next = nginx ? nginx(variable) : apache(variable);
      check(
          variable.start() > end || variables.isEmpty() || next.meaning.endsWith("uri"),
          "nothing stands before " + next.name + " to tell where it starts.");
      literals.add(format.substring(end, variable.start()).getBytes(UTF_8));
      variables.add(next);
      end = variable.end();
    }
    literals.add(format.substring(end).getBytes(UTF_8));
    check(variables.size() <= Cells.MOST, "the log format has more than 1,024 variables.");
    check(
        FieldNames.namesTarget(meanings()),
        "the log format has no request or URL, such as $request, $request_uri, %r or %U. Put it in"
            + " single quotes, so that the shell leaves it alone.");
  }

  /** Refuses a format string that cannot be used. */
  static void check(String format) {
    var unused = new FormatString(format);
  }

  List<String> names() {
    return variables.stream().map(Variable::name).toList();
  }

  List<String> meanings() {
    return variables.stream().map(Variable::meaning).toList();
  }

  @Override
  public boolean split(byte[] line, int from, int to, Cells cells) {
    int at = after(literals.get(0), line, from, to);
    for (int i = 0; i < variables.size() && at >= 0; i++) {
      byte[] literal = literals.get(i + 1);
      int end;
      if (literal.length > 0) {
        end = valueEnd(literal, variables.get(i).blanks, line, at, to);
      } else {
        end = i == variables.size() - 1 ? to : ByteScan.find(line, at, to, '/');
      }
      cells.add(at, end);
      at = after(literal, line, end, to);
    }
    return at >= 0;
  }

  private static int valueEnd(byte[] literal, int blanks, byte[] line, int from, int to) {
    int passed = 0;
    for (int at = from; ; at++) {
      if (literal[0] == '"') {
        at = ByteScan.findQuote(line, at, to);
      } else if (ByteScan.isBlank(literal[0])) {
        at = ByteScan.find(line, at, to, literal[0], '\t');
      } else {
        at = ByteScan.find(line, at, to, literal[0] & 0xff);
      }
      if (at >= to) {
        return to;
      }
      // nginx lists upstreams and their times as "a, b".
      boolean within = line[at] == ' ' && ((at > from && line[at - 1] == ',') || passed++ < blanks);
      if (!within && after(literal, line, at, to) >= 0) {
        return at;
      }
    }
  }

  /** The place after a literal, in which spaces stand for any run of blanks, or -1. */
  private static int after(byte[] literal, byte[] line, int from, int to) {
    int at = from;
    for (int i = 0; i < literal.length; i++) {
      if (literal[i] == ' ') {
        int next = ByteScan.skipBlanks(line, at, to);
        if (next == at && at < to && (i == 0 || literal[i - 1] != ' ')) {
          return -1;
        }
        at = next;
      } else if (at < to && line[at] == literal[i]) {
        at++;
      } else {
        return -1;
      }
    }
    return at;
  }

  private static Variable nginx(Matcher variable) {
    String name = variable.group(variable.group(1) == null ? 2 : 1);
    return new Variable(
        "$" + name,
        switch (name) {
          case "content_length" -> "http_content_length";
          case "hostname" -> "";
          default -> name;
        },
        name.equals("request") ? 2 : name.equals("time_local") ? 1 : 0);
  }

  private static Variable apache(Matcher variable) {
    String argument = variable.group(1) == null ? "" : variable.group(1);
    String letter = variable.group(2);
    if (letter.equals("t")) {
      return new Variable(
          argument.equals("%d/%b/%Y:%T %z") ? "%t" : variable.group(),
          argument.endsWith("_frac") ? "" : "time",
          (int) argument.chars().filter(c -> c == ' ').count());
    } else if (argument.equals("request_uri")) {
      return new Variable("%U%q", argument, 0);
    }
    String meaning =
        letter.equals("i")
            ? "http_" + argument.toLowerCase(Locale.ROOT)
            : LETTERS.getOrDefault(letter, "");
    return new Variable(variable.group(), meaning, letter.equals("r") ? 2 : 0);
  }

  /** The format within a whole directive, as pasted from a server's configuration. */
  private static String withoutDirective(String text) {
    Matcher nginx = NGINX_DIRECTIVE.matcher(text);
    if (nginx.matches()) {
      return QUOTED
          .matcher(nginx.group(1))
          .results()
          .map(part -> part.group(part.group(1) == null ? 2 : 1))
          .collect(Collectors.joining());
    }
    Matcher apache = APACHE_DIRECTIVE.matcher(text);
    return apache.matches() ? apache.group(1) : text;
  }

  private static void check(boolean condition, String message) {
    InputException.check(condition, "log_format", message);
  }
}
