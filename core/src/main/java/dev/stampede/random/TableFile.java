package dev.stampede.random;

import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import dev.stampede.units.Quantity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads Polygraph's table files: a header that opens a brace, one bin a line, and a closing brace.
 * Numbers are bytes or seconds, with no unit.
 */
public final class TableFile {
  private static final int LARGEST = 1 << 20;
  private static final Pattern HEADER =
      Pattern.compile("(?i)(\\w+)_distr\\s++[^\\s=]++\\s*+=\\s*+\\{");
  private static final Pattern FOOTER = Pattern.compile("}\\s*+;?");
  private static final Pattern BIN =
      Pattern.compile("(?:([^\\s:]*+)\\s*+(:)\\s*+)?([^\\s:]++)\\s++(\\S++)");

  private final List<Table.Bin> bins = new ArrayList<>();
  private Table.@Nullable Bin remainder;
  private double nextLow;
  private String declared = "";
  private boolean closed;

  private TableFile() {}

  /**
   * Reads a table.
   *
   * @param type what its header must declare, such as {@code size}, or null for anything
   */
  public static Table read(Path file, @Nullable String type) {
    TableFile table = scan(file, type);
    try {
      return table.finish();
    } catch (InputException e) {
      throw new InputException(file + ": " + e.getMessage());
    }
  }

  /** The type that a table's header declares, such as {@code size}. */
  public static String declaredType(Path file) {
    return scan(file, null).declared;
  }

  private static TableFile scan(Path file, @Nullable String type) {
    TableFile table = new TableFile();
    try {
      TextFile.eachEntry(
          TextFile.bytes(file, LARGEST), file.toString(), line -> table.take(line, type));
    } catch (InputException e) {
      throw e.nested();
    }
    return table;
  }

  private void take(String entry, @Nullable String type) {
    String line = entry.split("#", 2)[0].replace('\u00a0', ' ').strip();
    try {
      interpret(line, type);
    } catch (InputException e) {
      throw e.about(line);
    }
  }

  private void interpret(String line, @Nullable String type) {
    if (closed) {
      throw new InputException("nothing may follow the table's closing brace.");
    } else if (declared.isEmpty()) {
      open(line, type);
    } else if (FOOTER.matcher(line).matches()) {
      closed = true;
    } else if (bins.size() == Table.MOST_BINS) {
      throw InputException.pastLimit("the table has more", Table.MOST_BINS, "bins");
    } else {
      bin(line);
    }
  }

  private void open(String line, @Nullable String type) {
    Matcher header = HEADER.matcher(line);
    if (!header.matches()) {
      throw new InputException("a table starts with a line like: size_distr sizes = {");
    }
    declared = header.group(1).toLowerCase(Locale.ROOT);
    if (type != null && !declared.equalsIgnoreCase(type)) {
      throw new InputException("this is a table of " + declared + ", not of " + type + ".");
    }
  }

  private void bin(String line) {
    Matcher parts = BIN.matcher(line);
    if (!parts.matches()) {
      throw new InputException("a bin is written VALUE WEIGHT, MIN:MAX WEIGHT or :MAX WEIGHT.");
    }
    double high = Quantity.parseNumber(parts.group(3));
    boolean point = parts.group(2) == null;
    double low =
        point ? high : parts.group(1).isEmpty() ? nextLow : Quantity.parseNumber(parts.group(1));
    nextLow = point ? high + 1 : high;
    String weight = parts.group(4);
    if (!weight.startsWith("*/")) {
      bins.add(new Table.Bin(low, high, Quantity.parseNumber(weight)));
    } else if (remainder == null) {
      remainder = new Table.Bin(low, high, Quantity.parseNumber(weight.substring(2)));
    } else {
      throw new InputException("only one bin can take the remainder.");
    }
  }

  private Table finish() {
    if (!closed) {
      throw new InputException("the table ends before its closing brace.");
    }
    if (remainder != null) {
      double left = remainder.weight() - bins.stream().mapToDouble(Table.Bin::weight).sum();
      if (left < 0) {
        throw new InputException("the other bins already weigh more than the remainder's total.");
      }
      bins.add(new Table.Bin(remainder.low(), remainder.high(), left));
    }
    return Table.of(bins);
  }
}
