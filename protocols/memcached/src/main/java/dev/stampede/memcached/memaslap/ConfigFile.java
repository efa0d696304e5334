package dev.stampede.memcached.memaslap;

import dev.stampede.input.InputException;
import dev.stampede.input.LookAlikeCharacters;
import dev.stampede.input.TextFile;
import dev.stampede.input.Warnings;
import dev.stampede.keyvalue.items.Item;
import dev.stampede.keyvalue.items.Lengths;
import dev.stampede.units.Quantity;
import dev.stampede.units.Ratio;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a memaslap config file as its author meant it. Wherever the original reads a file
 * differently, a warning says so, because results will then differ too.
 */
public final class ConfigFile {
  private static final int LARGEST_FILE = 1 << 20;
  private static final int LARGEST_VALUE = 1 << 20;
  private static final int MOST_LINES_NAMED = 5;
  private static final String COMMAS =
      " Put spaces between the numbers, and a point before decimals.";
  private static final Pattern BLANKS = Pattern.compile("[\\h\\s]+");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d{1,18}(\\.\\d{0,18})?|\\.\\d{1,18})");

  /** What a config file decides. */
  public record Config(Lengths keys, Lengths values, double setShare) {
    public static final Config DEFAULT = new Config(Lengths.fixed(64), Lengths.fixed(1024), 0.1);
  }

  private enum Section {
    KEY,
    VALUE,
    CMD;

    String header() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private record Row(int line, int low, int high, double weight) {}

  private final String name;
  private final Consumer<String> warn;
  private final Map<Section, List<Row>> rows = new EnumMap<>(Section.class);
  private final List<Integer> passedOver = new ArrayList<>();
  private @Nullable Section section;
  private boolean interrupted;
  private int line;

  private ConfigFile(String name, Consumer<String> warn) {
    this.name = name;
    this.warn = warn;
  }

  /** The file that is read when none is named: the manual's name first, then the real tool's. */
  public static Optional<Path> findIn(Path home) {
    return Stream.of(".memaslap.cnf", ".memslap.cnf")
        .map(home::resolve)
        .filter(Files::exists)
        .findFirst();
  }

  /** Reads a file. With a fixed value size, it need not have a value section. */
  public static Config read(Path file, boolean fixedValueSize, Consumer<String> warn) {
    return parse(TextFile.read(file, LARGEST_FILE), file.toString(), fixedValueSize, warn);
  }

  static Config parse(String text, String name, boolean fixedValueSize, Consumer<String> warn) {
    try (Warnings shown = new Warnings(name, warn)) {
      ConfigFile file = new ConfigFile(name, shown);
      text.lines().forEach(file::readLine);
      return file.finish(fixedValueSize);
    }
  }

  private void readLine(String text) {
    line++;
    List<String> words =
        BLANKS
            .splitAsStream(LookAlikeCharacters.strip(text.split("#", 2)[0]))
            .filter(word -> !word.isEmpty())
            .toList();
    if (words.isEmpty()) {
      return;
    }
    Optional<Section> header =
        Stream.of(Section.values()).filter(each -> isHeader(each, words)).findFirst();
    if (header.isPresent()) {
      begin(header.get(), text);
    } else if (section != null && startsLikeNumber(words.get(0))) {
      readRow(section, words);
    } else {
      passedOver.add(line);
      interrupted = section != null;
      // A lone word heads a section that memaslap does not know, and its rows are not ours.
      if (words.size() == 1 && Character.isLetter(words.get(0).charAt(0))) {
        section = null;
      }
    }
  }

  // Prose from a wrapped comment, such as "key range 16~100", is no header.
  private static boolean isHeader(Section candidate, List<String> words) {
    return words.size() == 1 && words.get(0).matches("(?i)" + candidate.header() + "s?:?");
  }

  private static boolean startsLikeNumber(String word) {
    return word.matches("[+\\p{Pd}\u2212]?\\.?\\d.*");
  }

  private void begin(Section next, String text) {
    if (!text.startsWith(next.header())) {
      differs(
          line,
          "this starts the " + next.header() + " section",
          "misses a header that is indented or not in lower case");
    } else if (section == Section.CMD && !interrupted) {
      differs(
          line,
          "this starts the " + next.header() + " section",
          "misses a header that follows the cmd section");
    }
    section = next;
    interrupted = false;
  }

  private void readRow(Section current, List<String> words) {
    int fields = current == Section.CMD ? 2 : 3;
    if (words.size() < fields
        || !words.stream().limit(fields).allMatch(NUMBER.asMatchPredicate())) {
      String form =
          current == Section.CMD
              ? "a cmd row is a type (0 for set, 1 for get) and a proportion, such as \"0 0.1\"."
              : "a "
                  + current.header()
                  + " row is two lengths in bytes and a proportion, such as \"64 128 0.5\".";
      String row = String.join(" ", words);
      throw error(line, form + (row.matches(".*[,;].*") ? COMMAS : LookAlikeCharacters.hint(row)));
    }
    if (interrupted) {
      differs(line, "this row counts", "ends a section at the first line that is not a row");
      interrupted = false;
    }
    double weight = Double.parseDouble(words.get(fields - 1));
    if (weight < 0) {
      throw error(line, "a proportion cannot be negative.");
    }
    Row row =
        current == Section.CMD
            ? commandRow(words.get(0), weight)
            : lengthRow(current, words, weight);
    rows.computeIfAbsent(current, unused -> new ArrayList<>()).add(row);
  }

  private Row commandRow(String word, double weight) {
    double type = Double.parseDouble(word);
    if (type != 0 && type != 1) {
      throw error(
          line,
          "command type "
              + word
              + " is neither 0 (set) nor 1 (get). For other commands, use stampede memcached --mix.");
    }
    String meaning = "this is " + (type == 0 ? "set " : "get ") + Quantity.format(weight);
    if (word.contains(".")) {
      differs(line, meaning, "reads \"" + word + "\" as a type and a proportion of 0");
    } else if (type != rows.getOrDefault(Section.CMD, List.of()).size()) {
      differs(
          line,
          meaning,
          "takes the first row for set and the second for get, whatever their types");
    }
    return new Row(line, (int) type, (int) type, weight);
  }

  private Row lengthRow(Section current, List<String> words, double weight) {
    int shortest = current == Section.KEY ? Item.MIN_KEY_LENGTH : 1;
    int longest = current == Section.KEY ? Item.MAX_KEY_LENGTH : LARGEST_VALUE;
    double start = Double.parseDouble(words.get(0));
    double end = Double.parseDouble(words.get(1));
    if (Math.min(start, end) < shortest
        || Math.max(start, end) > longest
        || start % 1 != 0
        || end % 1 != 0) {
      throw error(
          line,
          String.format(
              Locale.ROOT,
              "a %s length is a whole number from %d to %,d.",
              current.header(),
              shortest,
              longest));
    }
    if (start > end) {
      differs(
          line,
          "this is the range from " + (int) end + " to " + (int) start,
          "makes garbage of a range that runs backwards");
    }
    return new Row(line, (int) Math.min(start, end), (int) Math.max(start, end), weight);
  }

  private Config finish(boolean fixedValueSize) {
    if (rows.isEmpty()) {
      throw new InputException("the file has no rows in a key, value or cmd section.").at(name);
    }
    if (!passedOver.isEmpty()) {
      List<String> named =
          passedOver.stream().limit(MOST_LINES_NAMED).map(String::valueOf).toList();
      int others = passedOver.size() - named.size();
      warn.accept(
          name
              + ": passed over what is neither a header, a row nor a comment: line"
              + (named.size() > 1 ? "s " : " ")
              + String.join(", ", named)
              + (others > 0 ? " and " + others + " more." : "."));
    }
    Lengths keys = lengths(Section.KEY).orElseGet(() -> missing(Section.KEY, Config.DEFAULT.keys));
    Lengths values =
        lengths(Section.VALUE)
            .orElseGet(
                () ->
                    fixedValueSize
                        ? Config.DEFAULT.values
                        : missing(Section.VALUE, Config.DEFAULT.values));
    return new Config(keys, values, setShare());
  }

  private Lengths missing(Section absent, Lengths fallback) {
    warn.accept(
        name
            + ": there is no "
            + absent.header()
            + " section, so "
            + absent.header()
            + "s are "
            + fallback
            + ". The original memaslap sends "
            + (absent == Section.KEY ? "garbage." : "empty values."));
    return fallback;
  }

  private Optional<Lengths> lengths(Section of) {
    List<Row> ranges = rows.get(of);
    if (ranges == null) {
      return Optional.empty();
    } else if (ranges.size() > Lengths.MOST_PARTS) {
      throw error(
          ranges.get(Lengths.MOST_PARTS).line,
          "a section has a limit of " + Lengths.MOST_PARTS + " rows.");
    }
    double total = total(of, ranges);
    if (Math.abs(total - 1) > 0.0015) {
      differs(
          ranges.get(0).line,
          "the " + of.header() + " proportions do not add up to 1 and are scaled",
          "pads or cuts them");
    }
    return Optional.of(
        new Lengths(
            ranges.stream()
                .filter(row -> row.weight > 0)
                .map(
                    row ->
                        new Lengths.Part(
                            new Ratio(Math.round(row.weight / total * 1e6) / 1e6),
                            new Lengths.Range(row.low, row.high)))
                .toList()));
  }

  private double setShare() {
    List<Row> commands = rows.get(Section.CMD);
    if (commands == null) {
      warn.accept(
          name + ": there is no cmd section, so the run only gets, as in the original memaslap.");
      return 0;
    }
    double sets = commands.stream().filter(row -> row.low == 0).mapToDouble(Row::weight).sum();
    return sets / total(Section.CMD, commands);
  }

  private double total(Section of, List<Row> all) {
    double total = all.stream().mapToDouble(Row::weight).sum();
    if (total == 0) {
      throw error(all.get(0).line, "the " + of.header() + " proportions are all zero.");
    }
    return total;
  }

  private void differs(int at, String ours, String original) {
    warn.accept(
        name
            + ":"
            + at
            + ": "
            + ours
            + ". The original memaslap "
            + original
            + ", so results will differ.");
  }

  private InputException error(int at, String message) {
    return new InputException(message).at(name + ":" + at);
  }
}
