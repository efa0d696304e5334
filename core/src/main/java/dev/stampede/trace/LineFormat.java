package dev.stampede.trace;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A format as data: how its lines are cut, and which column is which field.
 *
 * @param label what users call it
 * @param names of the columns. One that holds no value of its own has an empty name.
 * @param unit of times that are numbers, or null to go by their size
 * @param header the number of the last line before the requests, or 0
 */
record LineFormat(
    String label,
    Splitter splitter,
    Escaping escaping,
    List<String> names,
    Map<TraceField, Integer> columns,
    Set<Rule> rules,
    @Nullable TimeUnit unit,
    long header) {
  static final int MISSING = -1;

  /** What a format asks of its lines, or allows them, beyond well-formed fields. */
  enum Rule {
    /** Numbers may be as a spreadsheet writes them, and a row of totals is no request. */
    SPREADSHEET,
    /** The last column is the size, so a further field would be a piece of it. */
    CLOSED,
    /** Only its time tells a line from other text. */
    TIMED,
    /** The key is a URL or a path. */
    URLS,
    /** The status follows a slash, as in {@code TCP_MISS/200}. */
    RESULT_CODE,
    /** Its lines are unlike any other text, so that a few are enough to tell the format. */
    DISTINCT
  }

  /** A format whose columns are known by their names. */
  static LineFormat named(
      String label, Splitter splitter, Escaping escaping, List<String> names, Rule... rules) {
    return new LineFormat(
        label, splitter, escaping, names, FieldNames.columns(names), Set.of(rules), null, 0);
  }

  int column(TraceField field) {
    return columns.getOrDefault(field, MISSING);
  }

  boolean has(TraceField field) {
    return columns.containsKey(field);
  }

  String name(int column) {
    return column < names.size() ? names.get(column) : "column " + (column + 1);
  }

  /** Gives a column to this field, and to no other. */
  LineFormat with(TraceField field, int column) {
    Map<TraceField, Integer> changed = copy();
    changed.values().removeIf(other -> other == column);
    changed.put(field, column);
    return withColumns(changed);
  }

  LineFormat without(TraceField field) {
    Map<TraceField, Integer> changed = copy();
    changed.remove(field);
    return withColumns(changed);
  }

  LineFormat withColumns(Map<TraceField, Integer> changed) {
    return new LineFormat(label, splitter, escaping, names, changed, rules, unit, header);
  }

  /** The same format, with its columns under the names that the user is shown. */
  LineFormat shownAs(List<String> shown) {
    return new LineFormat(label, splitter, escaping, shown, columns, rules, unit, header);
  }

  LineFormat withUnit(@Nullable TimeUnit changed) {
    return new LineFormat(label, splitter, escaping, names, columns, rules, changed, header);
  }

  LineFormat below(long line) {
    return new LineFormat(label, splitter, escaping, names, columns, rules, unit, line);
  }

  List<String> unused() {
    List<String> unused = new ArrayList<>();
    for (int column = 0; column < names.size(); column++) {
      if (!columns.containsValue(column) && !names.get(column).isEmpty()) {
        unused.add(names.get(column));
      }
    }
    return unused;
  }

  /** Names for so many columns that have none. */
  static List<String> numbered(int count) {
    List<String> names = new ArrayList<>();
    while (names.size() < count) {
      names.add("column " + (names.size() + 1));
    }
    return names;
  }

  private Map<TraceField, Integer> copy() {
    Map<TraceField, Integer> copy = new EnumMap<>(TraceField.class);
    copy.putAll(columns);
    return copy;
  }
}
