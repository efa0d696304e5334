package dev.stampede.trace;

import static dev.stampede.trace.TraceField.DATE;
import static dev.stampede.trace.TraceField.KEY;
import static dev.stampede.trace.TraceField.METHOD;
import static dev.stampede.trace.TraceField.OPERATION;
import static dev.stampede.trace.TraceField.QUERY;
import static dev.stampede.trace.TraceField.REQUEST;
import static dev.stampede.trace.TraceField.TIME;

import java.util.List;
import java.util.regex.Pattern;

/** Corrects what a column's name suggests by what the column holds. */
final class FieldCheck {
  private static final Pattern NUMBER = Pattern.compile("-?[\\d.,]*+");

  private FieldCheck() {}

  static LineFormat corrected(LineFormat named, List<SampleLine> lines) {
    List<Cells> rows = Samples.split(lines, named.splitter());
    if (rows.isEmpty()) {
      return named;
    }
    LineFormat format = verb(target(named, rows), rows);
    for (TraceField field :
        List.of(TraceField.COUNT, TraceField.TTL, TraceField.KEY_SIZE, TraceField.BODY_SIZE)) {
      if (!Samples.mostMatch(rows, format.column(field), NUMBER)) {
        format = format.without(field);
      }
    }
    // A key is the same whichever machine logged it.
    if (format.has(OPERATION)) {
      format = format.without(TraceField.HOST);
    }
    if (!format.has(TIME)) {
      return format.without(DATE);
    }
    return format.unit() == null
        ? format.withUnit(FieldNames.unit(format.name(format.column(TIME))))
        : format;
  }

  /** A request line has the query that a path may lack, but only a URL has the host. */
  private static LineFormat target(LineFormat format, List<Cells> rows) {
    int key = format.column(KEY);
    int request = format.column(REQUEST);
    if (holdsRequests(rows, request)) {
      boolean url = format.has(KEY) && FieldNames.plain(format.name(key)).endsWith("url");
      return url ? format : format.without(KEY).without(QUERY);
    } else if (holdsRequests(rows, key)) {
      return format.with(REQUEST, key);
    }
    return format.has(KEY) ? format.without(REQUEST) : format.with(KEY, request);
  }

  private static boolean holdsRequests(List<Cells> rows, int column) {
    return rows.stream()
        .anyMatch(
            row -> {
              String text = row.text(column);
              return RequestLines.startsWithMethod(row.bytes, row.start(column), row.end(column))
                  && (text.contains(" /") || text.contains(" HTTP/") || text.contains(" http"));
            });
  }

  /** Either of "method" and "op" may hold HTTP's methods or a key-value store's operations. */
  private static LineFormat verb(LineFormat format, List<Cells> rows) {
    if (format.has(REQUEST) || (format.has(METHOD) && format.has(OPERATION))) {
      return format.without(OPERATION);
    }
    int column = Math.max(format.column(METHOD), format.column(OPERATION));
    if (column == LineFormat.MISSING) {
      return format;
    }
    boolean operations = Samples.most(rows, row -> Verbs.operation(row, column) != null);
    boolean onlyHttp =
        rows.stream().anyMatch(row -> isMethod(row, column) && !isOperation(row, column));
    boolean onlyKeyValue =
        rows.stream().anyMatch(row -> isOperation(row, column) && !isMethod(row, column));
    boolean urls =
        rows.stream().anyMatch(row -> isMethod(row, column))
            && Samples.most(
                rows, row -> RequestUrl.parse(row.text(format.column(KEY))).isPresent());
    if ((onlyHttp || urls) && !onlyKeyValue) {
      return format.with(METHOD, column);
    } else if (operations && onlyKeyValue) {
      return format.with(OPERATION, column);
    }
    boolean coded = rows.stream().noneMatch(row -> isOperation(row, column));
    // A format without a header is told by its operations.
    return coded && !format.rules().contains(LineFormat.Rule.TIMED)
        ? format.without(OPERATION)
        : format;
  }

  private static boolean isMethod(Cells row, int column) {
    return Verbs.isUsualMethod(row, column);
  }

  private static boolean isOperation(Cells row, int column) {
    return Verbs.operation(row, column) != null;
  }
}
