package dev.stampede.http.counters;

import dev.stampede.counters.CounterValues.Kind;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads Prometheus's text format and OpenMetrics. A sample is named as its line names it, with no
 * spaces between the labels and with their escapes kept, as in <code>hits_total{pool="a"}</code>.
 */
final class PrometheusText {
  private static final String QUOTED = "\"(?:[^\"\\\\]++|\\\\.)*+\"";
  private static final Pattern NAME = Pattern.compile("[A-Za-z_:][\\w:]*+");
  private static final Pattern TYPE = Pattern.compile("#\\s*TYPE\\s+\"?(.+?)\"?\\s+(\\w+)");
  private static final Pattern OPEN = Pattern.compile("\\s*+\\{\\s*+");

  /** A label, or with no value a metric's name that needs quotes. */
  private static final Pattern LABEL =
      Pattern.compile(
          "(\\w++|" + QUOTED + ")\\s*+(?:=\\s*+(" + QUOTED + "))?\\s*+(?:,\\s*+|(?=}))");

  /** What follows the value is a timestamp, an exemplar or both. */
  private static final Pattern VALUE =
      Pattern.compile(
          "(?is)\\s*+([+-]?(?:(\\d++\\.?\\d*+|\\.\\d++)(?:e[+-]?\\d{1,3})?|inf(?:inity)?|nan))(?:\\s++[-+\\d.e]++)?(?:\\s++#.*)?");

  private static final Pattern SUFFIX =
      Pattern.compile("_(total|bucket|count|sum|created|gcount|gsum|info)$");
  private static final int MOST_DIGITS = 20;
  private static final int LONGEST_NUMBER = 400;

  private final Map<String, String> types = new HashMap<>();
  private final Map<String, String> fields;
  private final Map<String, Kind> kinds;

  private PrometheusText(Map<String, String> fields, Map<String, Kind> kinds) {
    this.fields = fields;
    this.kinds = kinds;
  }

  /** Adds each sample that is a finite number, and its kind if the text states one. */
  static void read(String text, Map<String, String> fields, Map<String, Kind> kinds)
      throws IOException {
    PrometheusText reader = new PrometheusText(fields, kinds);
    List<String> lines = text.lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.startsWith("#")) {
        reader.comment(line);
      } else if (!line.isEmpty() && !reader.sample(line)) {
        String start = line.substring(0, Math.min(60, line.length())).replaceAll("\\p{Cc}", " ");
        throw new IOException("line " + (i + 1) + " begins \"" + start + "\"");
      }
    }
  }

  private void comment(String line) {
    Matcher type = TYPE.matcher(line);
    if (type.matches()) {
      types.put(type.group(1), type.group(2).toLowerCase(Locale.ROOT));
    }
  }

  /** Returns whether the line is one. */
  private boolean sample(String line) {
    Matcher next = NAME.matcher(line);
    String metric = next.lookingAt() ? next.group() : "";
    int at = metric.length();
    List<String> labels = new ArrayList<>();
    if (matchesAt(next, OPEN, at)) {
      for (at = next.end(); matchesAt(next, LABEL, at); at = next.end()) {
        if (next.group(2) != null) {
          labels.add(next.group(1) + "=" + next.group(2));
        } else if (metric.isEmpty() && next.group(1).startsWith("\"")) {
          metric = next.group(1).substring(1, next.group(1).length() - 1);
        } else {
          return false;
        }
      }
      if (!line.startsWith("}", at++)) {
        return false;
      }
    }
    if (metric.isEmpty() || !matchesAt(next, VALUE, at) || next.end() < line.length()) {
      return false;
    }
    if (next.group(2) != null && next.group(1).length() <= LONGEST_NUMBER) {
      String name = labels.isEmpty() ? metric : metric + "{" + String.join(",", labels) + "}";
      BigDecimal value =
          new BigDecimal(next.group(1)).setScale(MOST_DIGITS, RoundingMode.HALF_EVEN);
      fields.put(name, value.stripTrailingZeros().toPlainString());
      kindOf(metric).ifPresent(kind -> kinds.put(name, kind));
    }
    return true;
  }

  /** A sum of observations has no kind, since it falls when they are negative. */
  private Optional<Kind> kindOf(String metric) {
    String type = types.get(metric);
    if (type != null) {
      return switch (type) {
        case "counter" -> Optional.of(Kind.COUNTER);
        case "untyped", "unknown" -> Optional.empty();
        default -> Optional.of(Kind.GAUGE);
      };
    }
    Matcher suffix = SUFFIX.matcher(metric);
    if (!suffix.find() || suffix.group(1).equals("sum")) {
      return Optional.empty();
    }
    boolean counts = List.of("total", "bucket", "count").contains(suffix.group(1));
    return Optional.ofNullable(types.get(metric.substring(0, suffix.start())))
        .map(family -> counts && !family.equals("gaugehistogram") ? Kind.COUNTER : Kind.GAUGE);
  }

  private static boolean matchesAt(Matcher matcher, Pattern pattern, int at) {
    return matcher.usePattern(pattern).region(at, matcher.regionEnd()).lookingAt();
  }
}
