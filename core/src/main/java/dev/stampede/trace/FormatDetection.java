package dev.stampede.trace;

import dev.stampede.input.InputException;
import dev.stampede.trace.LineFormat.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells the format of a trace from its first lines. */
final class FormatDetection {
  private final String name;
  private final List<SampleLine> sample;
  private final List<SampleLine> lines;

  /** The sample has comments too, since a header may be one. */
  FormatDetection(String name, List<SampleLine> sample) {
    this.name = name;
    this.sample = sample;
    this.lines = sample.stream().filter(line -> !line.comment()).toList();
  }

  LineFormat format(TraceLayout layout) {
    if (lines.isEmpty()) {
      throw new InputException("the trace has no requests.").at(name);
    } else if (layout.logFormat() != null) {
      FormatString text = new FormatString(layout.logFormat());
      LineFormat format =
          LineFormat.named(
                  "the given format", text, Escaping.BACKSLASH, text.meanings(), Rule.DISTINCT)
              .shownAs(text.names());
      return best(List.of(format)).orElseThrow(() -> misfit(format, "the log format"));
    } else if (layout.columns() != null) {
      return chosen(ColumnChoice.parse(layout.columns()));
    }
    return detected().orElseThrow(this::unknown);
  }

  /** Names that fit the lines below them decide. Otherwise the format that reads the most does. */
  private Optional<LineFormat> detected() {
    List<LineFormat> headed = TableFormats.headed(sample, lines);
    List<LineFormat> bare = new ArrayList<>(AccessLogFormats.of(lines));
    bare.addAll(TableFormats.headless(lines));
    // Lines that do not fit their header must not be read some other way.
    for (LineFormat format : headed) {
      if (format.has(TraceField.SIZE) && !format.splitter().equals(new DelimitedSplitter(' '))) {
        lines.stream()
            .filter(line -> line.number() == format.header())
            .forEach(
                line -> bare.removeIf(other -> new LineParser(other).misfit(line).isPresent()));
      }
    }
    return best(w3c().stream().toList())
        .or(
            () ->
                best(json().filter(json -> FieldNames.namesTarget(json.names())).stream().toList()))
        .or(() -> json().isPresent() ? Optional.empty() : best(headed).or(() -> best(bare)));
  }

  private Optional<LineFormat> w3c() {
    SampleLine first = lines.get(0);
    Splitter splitter = new DelimitedSplitter(first.text().contains("\t") ? '\t' : ' ');
    return sample.stream()
        .filter(
            line -> line.number() < first.number() && TableFormats.isFieldsDirective(line.text()))
        .reduce((earlier, later) -> later)
        .flatMap(line -> TableFormats.w3c(line.text(), splitter).map(f -> f.below(line.number())));
  }

  private Optional<LineFormat> json() {
    JsonSplitter splitter = new JsonSplitter();
    if (Samples.split(lines, splitter).size() * 2 < lines.size()) {
      return Optional.empty();
    }
    List<String> names = splitter.names();
    // Logging libraries put the name of their own machine under "hostname".
    List<String> meant = names.stream().map(each -> each.equals("hostname") ? "" : each).toList();
    return Optional.of(
        LineFormat.named("JSON lines", splitter, Escaping.BACKSLASH, meant, Rule.DISTINCT)
            .shownAs(names));
  }

  private LineFormat chosen(ColumnChoice choice) {
    List<LineFormat> bases = choice.isComplete() ? everyWayToSplit() : toCorrect();
    List<LineFormat> formats =
        bases.stream().flatMap(base -> choice.applyTo(base).stream()).toList();
    if (formats.isEmpty()) {
      LineFormat widest =
          bases.stream()
              .reduce((a, b) -> b.names().size() > a.names().size() ? b : a)
              .orElseThrow();
      throw new InputException(
              "the trace lacks one of the given columns, or they leave it no key. It has: "
                  + TraceFindings.list(widest.withColumns(Map.of()).unused())
                  + ".")
          .at(name);
    }
    LineFormat format = best(formats).orElseThrow(() -> misfit(formats.get(0), "the columns"));
    choice.columns().forEach((field, column) -> checkUsed(format, field, column));
    return format;
  }

  /** The detected format, or else those that may fit once they are corrected. */
  private List<LineFormat> toCorrect() {
    List<LineFormat> formats =
        detected()
            .or(this::json)
            .or(this::w3c)
            .map(List::of)
            .orElseGet(() -> TableFormats.headed(sample, lines));
    if (formats.isEmpty()) {
      throw unknown();
    }
    return formats;
  }

  private void checkUsed(LineFormat format, TraceField field, String column) {
    boolean used =
        switch (field) {
          case KEY, REQUEST -> true;
          case METHOD, OPERATION ->
              format.has(TraceField.METHOD) || format.has(TraceField.OPERATION);
          default -> format.has(field);
        };
    if (!used && !column.equals("none")) {
      throw new InputException("column " + column + " cannot be read as the " + field.label() + ".")
          .at(name);
    }
  }

  /** With and without a header, which the first line is if it has no number in it. */
  private List<LineFormat> everyWayToSplit() {
    if (json().isPresent() || w3c().isPresent()) {
      return Stream.concat(json().stream(), w3c().stream()).toList();
    }
    List<LineFormat> formats = new ArrayList<>();
    List<Splitter> splitters = new ArrayList<>(DelimitedSplitter.ALL.subList(0, 4));
    splitters.add(new WordSplitter());
    for (Splitter splitter : splitters) {
      int width = Samples.width(Samples.split(lines, splitter));
      if (width < 2 && splitter instanceof DelimitedSplitter) {
        continue;
      }
      String label = splitter instanceof DelimitedSplitter table ? table.label() : "columns";
      Escaping escaping = splitter instanceof WordSplitter ? Escaping.BACKSLASH : Escaping.CSV;
      for (SampleLine header : TableFormats.headers(sample)) {
        List<String> names = header.split(splitter).texts();
        boolean worded = names.stream().noneMatch(word -> word.matches("[\\d/-].*"));
        if (header.number() <= lines.get(0).number()
            && names.size() >= width
            && worded
            && (width > 1 || FieldNames.namesTarget(names))) {
          formats.add(
              LineFormat.named(label, splitter, escaping, names, Rule.SPREADSHEET)
                  .below(header.number()));
        }
      }
      formats.add(
          LineFormat.named(
              label, splitter, escaping, LineFormat.numbered(width), Rule.SPREADSHEET));
    }
    return formats;
  }

  /** The earlier of two equals wins, and a header that fits is not taken for a request. */
  private Optional<LineFormat> best(List<LineFormat> candidates) {
    LineFormat best = null;
    long most = 0;
    for (LineFormat candidate : candidates) {
      List<SampleLine> below = below(candidate);
      LineFormat format = FieldCheck.corrected(candidate, below);
      LineParser parser = new LineParser(format);
      long read = below.stream().filter(line -> parser.misfit(line).isEmpty()).count();
      int share = format.rules().contains(Rule.DISTINCT) ? 10 : 2;
      boolean headed =
          best != null
              && best.splitter().equals(format.splitter())
              && best.header() > 0
              && format.header() == 0;
      if (read > most && !headed && read * share >= below.size()) {
        best = format;
        most = read;
      }
    }
    return Optional.ofNullable(best);
  }

  /** The lines that a format is for, which end where a W3C log names other fields. */
  private List<SampleLine> below(LineFormat format) {
    return sample.stream()
        .filter(line -> line.number() > format.header())
        .takeWhile(line -> format.header() == 0 || !TableFormats.isFieldsDirective(line.text()))
        .filter(line -> !line.comment())
        .toList();
  }

  private InputException unknown() {
    Optional<LineFormat> json = json();
    if (json.isPresent()) {
      return FieldNames.namesTarget(json.get().names())
          ? misfit(json.get(), "its names")
          : new InputException(
                  "no field of this trace is known as a URL or key. Name it, as in --columns"
                      + " key=NAME,size=NAME. It has: "
                      + TraceFindings.list(json.get().withColumns(Map.of()).unused())
                      + ".")
              .at(name);
    }
    return w3c()
        .or(() -> TableFormats.headed(sample, lines).stream().findFirst())
        .map(format -> misfit(format, "the header"))
        .orElseGet(
            () ->
                new InputException(
                        "this is not a trace in a known format: an access log, JSON lines, CSV under"
                            + " a header that names a url (or id) column, \"time id size\" lines,"
                            + " or one URL a line. Describe it with --log-format or --columns.")
                    .at(name + ":" + lines.get(0).number()));
  }

  private InputException misfit(LineFormat format, String what) {
    LineParser parser = new LineParser(FieldCheck.corrected(format, below(format)));
    for (SampleLine line : below(format)) {
      Optional<String> reason = parser.misfit(line);
      if (reason.isPresent()) {
        boolean cut = line.split(format.splitter()).count > 0;
        return new InputException(
                "like most of the trace, this line does not fit "
                    + what
                    + (cut ? ": " + reason.get() : "")
                    + ".")
            .at(name + ":" + line.number());
      }
    }
    return new InputException("the trace has only a header.").at(name);
  }
}
