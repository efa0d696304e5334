package dev.stampede.trace;

import dev.stampede.input.InputException;
import dev.stampede.input.Suggestions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The user's {@code key=5,size=4,time=2}.
 *
 * @param columns each field's column, as a number from 1, a name, or {@code none}
 */
record ColumnChoice(Map<TraceField, String> columns, @Nullable TimeUnit unit) {
  private static final String NONE = "none";
  private static final Map<String, String> SYNONYMS =
      Map.of("url", "key", "path", "key", "id", "key", "op", "operation", "value_size", "size");

  static ColumnChoice parse(String text) {
    Map<TraceField, String> columns = new EnumMap<>(TraceField.class);
    List<String> labels = new ArrayList<>();
    Arrays.stream(TraceField.values()).forEach(field -> labels.add(field.label()));
    TimeUnit unit = null;
    for (String item : text.split(",", -1)) {
      String[] parts = item.strip().split("\\s*+=\\s*+", 2);
      check(
          parts.length == 2 && !parts[1].isEmpty(),
          "\"" + item + "\" is not FIELD=COLUMN, as in key=5,size=4,time=2.");
      String name = parts[0].toLowerCase(Locale.ROOT).replace('-', '_');
      if (name.equals("time_unit")) {
        unit = parts[1].equals("s") ? TimeUnit.SECONDS : FieldNames.unit(parts[1]);
        check(unit != null, "time_unit must be s, ms, us or ns, not \"" + parts[1] + "\".");
        continue;
      }
      int known = labels.indexOf(SYNONYMS.getOrDefault(name, name));
      check(known >= 0, "unknown field \"" + parts[0] + "\"." + Suggestions.hint(name, labels));
      check(
          !parts[1].matches("-?\\d++") || (number(parts[1]) >= 1 && number(parts[1]) <= Cells.MOST),
          "columns are numbered from 1 to 1,024, so there is no " + parts[1] + ".");
      check(
          parts[1].equals(NONE) || !columns.containsValue(parts[1]),
          "column " + parts[1] + " is given twice.");
      check(
          columns.put(TraceField.valueOf(labels.get(known).toUpperCase(Locale.ROOT)), parts[1])
              == null,
          name + " is given twice.");
    }
    return new ColumnChoice(columns, unit);
  }

  /** Whether it names the key, and so stands alone. Otherwise it corrects a detected format. */
  boolean isComplete() {
    return !columns.getOrDefault(TraceField.KEY, NONE).equals(NONE)
        || !columns.getOrDefault(TraceField.REQUEST, NONE).equals(NONE);
  }

  /** The format with these columns, unless it lacks one of them or is left with no key. */
  Optional<LineFormat> applyTo(LineFormat base) {
    LineFormat format = isComplete() ? base.withColumns(Map.of()) : base;
    List<String> names = base.names().stream().map(FieldNames::plain).toList();
    for (Map.Entry<TraceField, String> choice : columns.entrySet()) {
      String name = choice.getValue();
      int column = number(name) > 0 ? number(name) - 1 : names.indexOf(FieldNames.plain(name));
      if (name.equals(NONE)) {
        format = format.without(choice.getKey());
      } else if (column < 0 || column >= names.size()) {
        return Optional.empty();
      } else {
        format = format.with(choice.getKey(), column);
      }
    }
    return format.has(TraceField.KEY) || format.has(TraceField.REQUEST)
        ? Optional.of(unit == null ? format : format.withUnit(unit))
        : Optional.empty();
  }

  private static int number(String text) {
    return text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
  }

  private static void check(boolean condition, String message) {
    InputException.check(condition, "columns", message);
  }
}
