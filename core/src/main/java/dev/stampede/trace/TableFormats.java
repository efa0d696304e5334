package dev.stampede.trace;

import dev.stampede.trace.LineFormat.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The formats with delimited columns: under a header, or in a well-known order. */
final class TableFormats {
  static final String W3C = "W3C log";

  private static final int LONGEST_PREAMBLE = 10;
  private static final String FIELDS = "#Fields:";
  private static final Pattern INTEGER = Pattern.compile("-?\\d++");
  private static final Pattern SECONDS = Pattern.compile("\\d++\\.\\d++(?:E-\\d++)?");
  private static final Pattern IMAGE_TYPE = Pattern.compile("[a-z][a-z+.-]++");
  private static final Pattern ID = Pattern.compile("-?\\d++|\\p{XDigit}{8,}+");
  private static final Pattern WORD = Pattern.compile("[\\w:.=+-]++");

  private static final Splitter WHOLE_LINE =
      (line, from, to, cells) -> {
        cells.add(from, to);
        return true;
      };

  private TableFormats() {}

  static boolean isFieldsDirective(String line) {
    return line.regionMatches(true, 0, FIELDS, 0, FIELDS.length());
  }

  /** The W3C format that a {@code #Fields:} line names, if it names a URL. */
  static Optional<LineFormat> w3c(String directive, Splitter splitter) {
    List<String> names = List.of(directive.substring(FIELDS.length()).strip().split("\\s++", -1));
    Escaping escaping = names.contains("x-edge-location") ? Escaping.CLOUDFRONT : Escaping.CSV;
    return names.size() <= Cells.MOST && FieldNames.namesTarget(names)
        ? Optional.of(LineFormat.named(W3C, splitter, escaping, names, Rule.DISTINCT))
        : Optional.empty();
  }

  /** The lines that could be a header, the lowest first. One behind a # is without it. */
  static List<SampleLine> headers(List<SampleLine> sample) {
    List<SampleLine> headers = new ArrayList<>();
    int plain = 0;
    for (SampleLine line : sample) {
      if (line.comment() && plain == 0) {
        headers.add(
            0, new SampleLine(line.text().replaceFirst("^#++\\s*+", ""), line.number(), true));
      } else if (!line.comment() && plain++ < LONGEST_PREAMBLE) {
        headers.add(0, line);
      }
    }
    return headers;
  }

  /** The formats that the first lines name, if they are headers. */
  static List<LineFormat> headed(List<SampleLine> sample, List<SampleLine> lines) {
    List<LineFormat> formats = new ArrayList<>();
    List<SampleLine> headers = headers(sample);
    for (DelimitedSplitter splitter : DelimitedSplitter.ALL) {
      int width = Samples.width(Samples.split(lines, splitter));
      for (SampleLine header : headers) {
        List<String> names = header.split(splitter).texts();
        // A comment can have any words in it.
        if (!header.comment()
            || (width > 1 && Samples.width(List.of(header.split(splitter))) == width)) {
          named(names, splitter).ifPresent(format -> formats.add(format.below(header.number())));
        }
      }
    }
    return formats;
  }

  private static Optional<LineFormat> named(List<String> names, DelimitedSplitter splitter) {
    // The last part of a dotted name counts, and /a.url or /a.path is a line and no name.
    List<String> plain = names.stream().map(FieldNames::plain).toList();
    int size = FieldNames.columns(plain).getOrDefault(TraceField.SIZE, LineFormat.MISSING);
    boolean blanks = splitter.delimiter() == ' ';
    // A title can have a word such as "URL" in it, and a line of numbers a key named "key".
    if (!FieldNames.namesTarget(plain)
        || (blanks && size == LineFormat.MISSING)
        || Samples.most(names, name -> INTEGER.matcher(name).matches())) {
      return Optional.empty();
    }
    Rule[] rules =
        !blanks && size == names.size() - 1
            ? new Rule[] {Rule.SPREADSHEET, Rule.CLOSED}
            : new Rule[] {Rule.SPREADSHEET};
    return Optional.of(
        LineFormat.named(splitter.label(), splitter, Escaping.CSV, plain, rules).shownAs(names));
  }

  /** The formats that need no header. */
  static List<LineFormat> headless(List<SampleLine> lines) {
    List<LineFormat> formats = new ArrayList<>();
    formats.add(
        LineFormat.named(
            "Twitter cache trace",
            new UnquotedKeySplitter(7),
            Escaping.NONE,
            List.of("timestamp", "key", "key size", "value size", "client id", "operation", "TTL"),
            Rule.TIMED));
    for (DelimitedSplitter splitter : DelimitedSplitter.ALL) {
      List<Cells> rows = Samples.split(lines, splitter);
      int width = Samples.width(rows);
      // With other columns and no header, which of them is the size would be a guess.
      if (width <= 3) {
        formats.add(ordered(splitter.label(), splitter, 3, "time", "id", "size"));
      }
      if (width <= 2) {
        formats.add(ordered(splitter.label(), splitter, 2, "id", "size"));
      }
      if (splitter.delimiter() == ' ' && width > 3) {
        research(splitter, rows, width).ifPresent(formats::add);
      }
    }
    formats.add(
        LineFormat.named("URL list", WHOLE_LINE, Escaping.NONE, List.of("url"), Rule.URLS)
            .shownAs(List.of("the line")));
    List<Cells> whole = Samples.split(lines, WHOLE_LINE);
    boolean repeats = lines.stream().map(SampleLine::text).distinct().count() < lines.size();
    if (Samples.mostMatch(whole, 0, ID) || (repeats && Samples.mostMatch(whole, 0, WORD))) {
      formats.add(
          LineFormat.named("list of ids", WHOLE_LINE, Escaping.NONE, List.of("id"))
              .shownAs(List.of("the line")));
    }
    return formats;
  }

  private static Optional<LineFormat> research(Splitter splitter, List<Cells> rows, int width) {
    if (IntStream.range(0, width).allMatch(column -> Samples.mostMatch(rows, column, INTEGER))) {
      return Optional.of(ordered("LRB trace", splitter, width, "time", "id", "size"));
    } else if (!Samples.mostMatch(rows, 1, INTEGER)
        || !Samples.mostMatch(rows, width - 1, SECONDS)) {
      return Optional.empty();
    } else if (width == 5 && Samples.mostMatch(rows, 2, IMAGE_TYPE)) {
      return Optional.of(ordered("Wikimedia trace", splitter, width, "time", "id", "", "size"));
    }
    return width == 4
        ? Optional.of(ordered("Wikimedia trace", splitter, width, "time", "id", "size"))
        : Optional.empty();
  }

  private static LineFormat ordered(String label, Splitter splitter, int width, String... names) {
    return LineFormat.named(
            label, splitter, Escaping.CSV, List.of(names), Rule.SPREADSHEET, Rule.TIMED)
        .shownAs(LineFormat.numbered(width));
  }
}
