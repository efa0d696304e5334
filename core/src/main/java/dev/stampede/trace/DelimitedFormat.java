package dev.stampede.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Delimited fields: CSV and its relatives, and {@code time id size}.
 *
 * @param delimiter a space stands for any run of blanks
 * @param width how many fields a line must have at least
 * @param closed whether a header ends with the size, so that a further field is a piece of it
 */
record DelimitedFormat(
    char delimiter,
    int width,
    boolean closed,
    int time,
    int target,
    int size,
    int method,
    int status)
    implements LineFormat {
  static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', ' ');

  // What List.indexOf gives for a column that the header lacks.
  private static final int MISSING = -1;

  private static final List<String> TARGET_NAMES =
      List.of(
          "url",
          "uri",
          "requesturl",
          "requesturi",
          "path",
          "key",
          "cachekey",
          "objectid",
          "objid",
          "object",
          "id");
  private static final List<String> SIZE_NAMES =
      List.of(
          "size",
          "objectsize",
          "objsize",
          "sizebytes",
          "contentlength",
          "bytes",
          "bodybytessent",
          "bytessent",
          "length");
  private static final List<String> METHOD_NAMES = List.of("method", "requestmethod", "httpmethod");
  private static final List<String> STATUS_NAMES = List.of("status", "statuscode", "httpstatus");

  private static final Pattern TIME = Pattern.compile("\\d[\\d.,:/+ TZ-]*+(?:[AP]M)?");
  private static final Pattern METHOD = Pattern.compile("[A-Z]++");

  // Sizes are whole, so a mark before three digits groups them and one before zeros is a point.
  private static final Pattern SPREADSHEET_WHOLE =
      Pattern.compile("(\\d{1,15}|\\d{1,3}(?:[,.'\\h]\\d{3}){1,4})(?:[.,]00?)?");

  private static final Pattern EXPONENT = Pattern.compile("\\d(?:[.,]\\d{1,17})?[eE]\\+?\\d\\d?");

  /** The layouts that need no header: time, id and size, or a URL and its size. */
  static List<DelimitedFormat> headless(char delimiter) {
    return List.of(
        new DelimitedFormat(delimiter, 3, false, 0, 1, 2, MISSING, MISSING),
        new DelimitedFormat(delimiter, 2, false, MISSING, 0, 1, MISSING, MISSING));
  }

  /** The layout that this line names, if it is a header. */
  static Optional<DelimitedFormat> named(String header, char delimiter) {
    List<String> names =
        split(header, delimiter).stream()
            .map(name -> name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", ""))
            .toList();
    int target = find(names, TARGET_NAMES);
    int size = find(names, SIZE_NAMES);
    int method = find(names, METHOD_NAMES);
    int status = find(names, STATUS_NAMES);
    // A title can have a word such as "URL" in it.
    if (target == MISSING || (delimiter == ' ' && size == MISSING)) {
      return Optional.empty();
    }
    int width = 1 + Math.max(Math.max(target, size), Math.max(method, status));
    boolean closed = delimiter != ' ' && size == names.size() - 1;
    return Optional.of(
        new DelimitedFormat(delimiter, width, closed, MISSING, target, size, method, status));
  }

  @Override
  public String label() {
    return delimiter == ' ' || delimiter == '\t' ? "columns" : "CSV";
  }

  @Override
  public @Nullable TraceRequest parse(String line) {
    List<String> fields = split(line, delimiter);
    if (fields.size() < width
        || fields.get(target).isEmpty()
        || fields.get(target).equalsIgnoreCase("total")
        || (closed && leavesOver(fields))
        || (time != MISSING && !isTime(fields.get(time)))) {
      return null;
    }
    OptionalLong bytes = size == MISSING ? OptionalLong.empty() : whole(fields.get(size));
    long code = status == MISSING ? 200 : whole(fields.get(status)).orElse(1000);
    String verb = method == MISSING ? "GET" : fields.get(method).toUpperCase(Locale.ROOT);
    if ((size != MISSING && bytes.isEmpty())
        || code > 999
        || (method != MISSING && !METHOD.matcher(verb).matches())) {
      return null;
    }
    return new TraceRequest(verb, fields.get(target), (int) code, bytes);
  }

  /** Whether the line has fields that this layout does not name. */
  boolean leavesOver(String line) {
    return leavesOver(split(line, delimiter));
  }

  /** Whether it has a size, and a delimiter that a title would not have. */
  boolean isSizedTable() {
    return delimiter != ' ' && size != MISSING;
  }

  /** Why a line that {@link #parse} refused does not fit the header. */
  String misfit(String line) {
    List<String> fields = split(line, delimiter);
    if (fields.size() < width) {
      return "it has too few fields";
    } else if (closed && leavesOver(fields)) {
      return "it has too many fields";
    } else if (size != MISSING && whole(fields.get(size)).isEmpty()) {
      return "the size \"" + fields.get(size) + "\" is not a whole number of bytes";
    } else if (status != MISSING && whole(fields.get(status)).orElse(1000) > 999) {
      return "\"" + fields.get(status) + "\" is not a status";
    }
    return method == MISSING || fields.get(target).isEmpty()
        ? "it has no URL or id"
        : "\"" + fields.get(method) + "\" is not a method";
  }

  private boolean leavesOver(List<String> fields) {
    return fields.size() > width && fields.stream().skip(width).anyMatch(field -> !field.isEmpty());
  }

  private static int find(List<String> header, List<String> names) {
    return names.stream().filter(header::contains).findFirst().map(header::indexOf).orElse(MISSING);
  }

  private static boolean isTime(String field) {
    return isDigits(field) || TIME.matcher(field).matches() || EXPONENT.matcher(field).matches();
  }

  private static OptionalLong whole(String field) {
    if (isDigits(field)) {
      return OptionalLong.of(Long.parseLong(field));
    }
    var number = SPREADSHEET_WHOLE.matcher(field);
    if (number.matches()) {
      return OptionalLong.of(Long.parseLong(number.group(1).replaceAll("\\D", "")));
    }
    if (EXPONENT.matcher(field).matches()) {
      double value = Double.parseDouble(field.replace(',', '.'));
      return value % 1 == 0 && value < 1e15 ? OptionalLong.of((long) value) : OptionalLong.empty();
    }
    return field.equals("-") ? OptionalLong.of(0) : OptionalLong.empty();
  }

  private static boolean isDigits(String field) {
    for (int i = 0; i < field.length(); i++) {
      if (field.charAt(i) < '0' || field.charAt(i) > '9') {
        return false;
      }
    }
    return !field.isEmpty() && field.length() <= 15;
  }

  private static List<String> split(String line, char delimiter) {
    List<String> fields = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= line.length(); i++) {
      char c = i < line.length() ? line.charAt(i) : delimiter;
      if (c == '"'
          && (quoted || i == start || line.charAt(i - 1) == '"' || line.charAt(i - 1) == ' ')) {
        quoted = !quoted;
      } else if (!quoted && (c == delimiter || (delimiter == ' ' && c == '\t'))) {
        if (i > start || delimiter != ' ') {
          fields.add(unquote(line.substring(start, i).strip()));
        }
        start = i + 1;
      }
    }
    return fields;
  }

  private static String unquote(String field) {
    return field.length() > 1 && field.startsWith("\"") && field.endsWith("\"")
        ? field.substring(1, field.length() - 1).replace("\"\"", "\"").strip()
        : field;
  }
}
