package dev.stampede.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.input.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The requests of a text trace. Lines that do not fit its format are skipped and counted. */
final class TextEntries implements EntrySource {
  private static final int LINES_TO_DETECT = 200;
  private static final int COMMENTS_TO_DETECT = 50;
  private static final int BYTES_TO_DETECT = 1 << 20;

  private final String name;
  private final ByteLines lines;
  private final Queue<SampleLine> readAhead = new ArrayDeque<>();
  private final @Nullable ColumnChoice choice;
  private final boolean w3c;
  private final Set<String> fields = new LinkedHashSet<>();
  private final Set<String> unused = new LinkedHashSet<>();
  private LineParser parser;
  private boolean timed;
  private long skipped;
  private long firstSkipped;
  private long untimed;
  private long firstUntimed;

  TextEntries(InputStream in, String name, TraceLayout layout) throws IOException {
    this.name = name;
    this.lines = new ByteLines(in, name);
    sample();
    LineFormat format = new FormatDetection(name, List.copyOf(readAhead)).format(layout);
    this.choice = layout.columns() == null ? null : ColumnChoice.parse(layout.columns());
    this.w3c = format.label().equals(TableFormats.W3C);
    this.parser = new LineParser(format);
    readAhead.removeIf(line -> line.number() <= format.header());
    // This shows the parser the unit and the resolution of the times.
    readAhead.stream()
        .takeWhile(line -> !w3c || !TableFormats.isFieldsDirective(line.text()))
        .filter(line -> !line.comment())
        .forEach(parser::misfit);
    describe();
  }

  @Override
  public boolean next(TraceEntry entry) throws IOException {
    for (SampleLine line = readAhead.poll(); line != null; line = readAhead.poll()) {
      byte[] bytes = line.text().getBytes(UTF_8);
      if (line.comment()) {
        onComment(line.text(), line.number());
      } else if (read(bytes, 0, bytes.length, line.number(), entry)) {
        return true;
      }
    }
    while (lines.next()) {
      if (lines.isComment()) {
        onComment(lines.text(), lines.number());
      } else if (read(lines.bytes, lines.start, lines.end, lines.number(), entry)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public String label() {
    return parser.format().label();
  }

  @Override
  public boolean has(TraceField field) {
    LineFormat format = parser.format();
    boolean inRequest = field == TraceField.KEY || field == TraceField.METHOD;
    return format.has(field) || (inRequest && format.has(TraceField.REQUEST));
  }

  @Override
  public long resolutionMicros() {
    return parser.times().resolution();
  }

  @Override
  public long skipped() {
    return skipped;
  }

  @Override
  public TraceFindings findings(List<String> later) {
    List<String> warnings = new ArrayList<>();
    if (skipped > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s:%d: this line does not fit the format (%s). Lines skipped: %,d.",
              name,
              firstSkipped,
              label(),
              skipped));
    }
    if (untimed > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s:%d: the time on this line cannot be read. Requests without a time: %,d.",
              name,
              firstUntimed,
              untimed));
    }
    LineFormat format = parser.format();
    Integer operation = FieldNames.columns(format.names()).get(TraceField.OPERATION);
    if (operation != null
        && choice == null
        && !has(TraceField.METHOD)
        && !has(TraceField.OPERATION)) {
      warnings.add(
          name
              + ": the values of \""
              + format.name(operation)
              + "\" are not names of operations, so every line counts as a read.");
    }
    if (parser.times().mayBeSerialDays()) {
      warnings.add(
          name
              + ": the times are read as seconds, but look like a spreadsheet's days since 1900."
              + " Save them as 2024-03-01 10:00:00, or confirm with --columns time_unit=s.");
    }
    warnings.addAll(later);
    return new TraceFindings(name, label(), List.copyOf(fields), List.copyOf(unused), warnings);
  }

  private void sample() throws IOException {
    Queue<SampleLine> comments = new ArrayDeque<>();
    int requests = 0;
    long bytes = 0;
    while (requests < LINES_TO_DETECT && bytes < BYTES_TO_DETECT && lines.next()) {
      SampleLine line = new SampleLine(lines.text(), lines.number(), lines.isComment());
      if (line.comment() && requests == 0) {
        comments.add(line);
        if (comments.size() > COMMENTS_TO_DETECT) {
          comments.remove();
        }
      } else if (!line.comment() || TableFormats.isFieldsDirective(line.text())) {
        readAhead.addAll(comments);
        comments.clear();
        readAhead.add(line);
        requests++;
        bytes += lines.end - lines.start;
      }
    }
  }

  private boolean read(byte[] line, int from, int to, long number, TraceEntry entry) {
    if (parser.parse(line, from, to, entry) != null) {
      firstSkipped = skipped++ == 0 ? number : firstSkipped;
      return false;
    } else if (timed && !entry.hasTime()) {
      firstUntimed = untimed++ == 0 ? number : firstUntimed;
    }
    return true;
  }

  private void onComment(String text, long number) {
    if (w3c && TableFormats.isFieldsDirective(text)) {
      parser =
          TableFormats.w3c(text, parser.format().splitter())
              .flatMap(format -> choice == null ? Optional.of(format) : choice.applyTo(format))
              .filter(format -> format.has(TraceField.KEY) || format.has(TraceField.REQUEST))
              .map(LineParser::new)
              .orElseThrow(
                  () ->
                      new InputException("these fields lack the URL, or a given column.")
                          .at(name + ":" + number));
      describe();
    }
  }

  private void describe() {
    LineFormat format = parser.format();
    timed = format.has(TraceField.TIME);
    if (fields.size() + unused.size() > Cells.MOST) {
      return;
    }
    TimeUnit unit = parser.times().unit();
    format
        .columns()
        .forEach(
            (field, column) ->
                fields.add(
                    field.label()
                        + " = "
                        + format.name(column)
                        + (field == TraceField.TIME && unit != null
                            ? " (" + unit.name().toLowerCase(Locale.ROOT) + ")"
                            : "")));
    unused.addAll(format.unused());
  }
}
