package dev.stampede.trace;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Questions about a trace's first lines. */
final class Samples {
  // Patterns see no more of a text than this, which bounds their time and stack.
  private static final int LONGEST_LINE = 4096;
  private static final int LONGEST_VALUE = 300;

  private Samples() {}

  /** The fields of the lines that have the splitter's form. */
  static List<Cells> split(List<SampleLine> lines, Splitter splitter) {
    return lines.stream().map(line -> line.split(splitter)).filter(row -> row.count > 0).toList();
  }

  static <T> boolean most(List<T> items, Predicate<T> test) {
    return items.stream().filter(test).count() * 2 > items.size();
  }

  static boolean mostMatch(List<Cells> rows, int column, Pattern pattern) {
    return most(
        rows,
        row ->
            row.end(column) - row.start(column) <= LONGEST_VALUE
                && pattern.matcher(row.text(column)).matches());
  }

  static <T> T commonest(List<T> items) {
    return Collections.max(items, Comparator.comparingInt(i -> Collections.frequency(items, i)));
  }

  /** How many fields most lines have, without empty ones at the end. */
  static int width(List<Cells> rows) {
    return rows.isEmpty() ? 0 : commonest(rows.stream().map(Samples::width).toList());
  }

  /** The start of a line, with one space for each run of blanks. */
  static String start(SampleLine line) {
    String text = line.text();
    return text.substring(0, Math.min(text.length(), LONGEST_LINE)).replaceAll("[ \t]++", " ");
  }

  private static int width(Cells row) {
    int width = row.count;
    while (width > 0 && row.start(width - 1) == row.end(width - 1)) {
      width--;
    }
    return width;
  }
}
