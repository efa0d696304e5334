package dev.stampede.trace;

import static dev.stampede.trace.ByteScan.NOT_A_NUMBER;
import static dev.stampede.trace.LineFormat.MISSING;
import static dev.stampede.trace.TraceEntry.ABSENT;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.trace.LineFormat.Rule;
import java.util.Collections;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the lines of any text format into entries. Not thread-safe. */
final class LineParser {
  /** So that one short line cannot stand for years of work. */
  static final long LARGEST_COUNT = 1_000_000_000;

  private static final Pattern ANY_TIME = Pattern.compile("\\d[\\d.,:/+ TZ-]*+(?:[AP]M)?");

  // Sizes are whole, so a mark before three digits groups them and one before zeros is a point.
  private static final Pattern SPREADSHEET_WHOLE =
      Pattern.compile("(\\d{1,15}|\\d{1,3}(?:[,.'\\h]\\d{3}){1,4})(?:[.,]00?)?");
  private static final Pattern EXPONENT = Pattern.compile("\\d(?:[.,]\\d{1,17})?[eE]\\+?\\d\\d?");

  private final LineFormat format;
  private final Splitter splitter;
  private final Escaping escaping;
  private final TimeParser times;
  private final Cells cells = new Cells();
  private final int[] columns = new int[TraceField.values().length];
  private final boolean spreadsheet;
  private final boolean closed;
  private final boolean timed;
  private final boolean urls;
  private final boolean resultCode;
  private byte[] joined = {};

  LineParser(LineFormat format) {
    this.format = format;
    this.closed = format.rules().contains(Rule.CLOSED);
    this.splitter =
        closed
            ? format.splitter()
            : format.splitter().upTo(Collections.max(format.columns().values()));
    this.escaping = format.escaping();
    this.times = new TimeParser(format.unit());
    for (TraceField field : TraceField.values()) {
      columns[slot(field)] = format.column(field);
    }
    this.spreadsheet = format.rules().contains(Rule.SPREADSHEET);
    this.timed = format.rules().contains(Rule.TIMED);
    this.urls = format.rules().contains(Rule.URLS);
    this.resultCode = format.rules().contains(Rule.RESULT_CODE);
  }

  LineFormat format() {
    return format;
  }

  TimeParser times() {
    return times;
  }

  /** Fills the entry and gives null, or gives the field that does not fit. */
  @Nullable TraceField parse(byte[] line, int from, int to, TraceEntry entry) {
    cells.clear(line);
    if (!splitter.split(line, from, to, cells) || !readTarget(entry)) {
      return TraceField.KEY;
    } else if (!readSize(entry) || (closed && leavesOver())) {
      return TraceField.SIZE;
    } else if (!readStatus(entry)) {
      return TraceField.STATUS;
    } else if (!readMethod(entry)) {
      return TraceField.METHOD;
    } else if (!readOperation(entry)) {
      return TraceField.OPERATION;
    } else if (!readTime(entry)) {
      return TraceField.TIME;
    } else if (!readCount(entry)) {
      return TraceField.COUNT;
    }
    readHost(entry);
    entry.keySize = optional(TraceField.KEY_SIZE);
    entry.ttlSeconds = optional(TraceField.TTL);
    entry.bodySize = optional(TraceField.BODY_SIZE);
    // Many logs count the request's headers too, which is all that a read has.
    if (entry.bodySize > 0 && (entry.method.equals("GET") || entry.method.equals("HEAD"))) {
      entry.bodySize = 0;
    }
    return null;
  }

  /** Why a line does not fit, if it does not. */
  Optional<String> misfit(SampleLine line) {
    byte[] bytes = line.text().getBytes(UTF_8);
    return Optional.ofNullable(parse(bytes, 0, bytes.length, new TraceEntry())).map(this::reason);
  }

  private String reason(TraceField field) {
    String value = "\"" + TraceFindings.shown(cells.text(column(field))) + "\"";
    if (column(field) >= cells.count) {
      return "it has too few fields";
    } else if (closed && leavesOver()) {
      return "it has too many fields";
    }
    return switch (field) {
      case KEY -> "it has no URL or id";
      case SIZE -> "the size " + value + " is not a whole number of bytes";
      case OPERATION -> value + " is not a known operation";
      default -> value + " is not a " + field.label();
    };
  }

  private boolean readTarget(TraceEntry entry) {
    byte[] line = cells.bytes;
    int key = column(TraceField.KEY);
    int request = column(TraceField.REQUEST);
    int from = cells.start(key);
    int to = cells.end(key);
    entry.method = "GET";
    if (request != MISSING) {
      int start = cells.start(request);
      int end = cells.end(request);
      int space = RequestLines.methodEnd(line, start, end);
      String method = Verbs.method(line, start, space);
      if (method == null || space == end || line[space] != ' ') {
        return false;
      }
      entry.method = method;
      if (key == MISSING) {
        from = ByteScan.skipBlanks(line, space, end);
        to = from == end ? end : RequestLines.targetEnd(line, from, end);
      }
    }
    if (from == to
        || (!spreadsheet && to - from == 1 && line[from] == '-')
        || (spreadsheet && to - from == 5 && ByteScan.startsWith(line, from, to, "total"))) {
      return false;
    }
    setTarget(entry, from, to);
    return !urls || isUrl(entry, from, to);
  }

  private void setTarget(TraceEntry entry, int from, int to) {
    byte[] line = cells.bytes;
    int query = column(TraceField.QUERY);
    boolean queried = !cells.isAbsent(query) && ByteScan.find(line, from, to, '?') == to;
    if (!queried && !escaping.occursIn(line, from, to)) {
      entry.target = line;
      entry.targetStart = from;
      entry.targetEnd = to;
      return;
    }
    int room = 2 * (to - from + cells.end(query) - cells.start(query)) + Long.BYTES;
    if (joined.length < room) {
      joined = new byte[2 * room];
    }
    int end = escaping.undo(line, from, to, joined, 0);
    if (queried) {
      if (line[cells.start(query)] != '?') {
        joined[end++] = '?';
      }
      end = escaping.undo(line, cells.start(query), cells.end(query), joined, end);
    }
    entry.target = joined;
    entry.targetStart = 0;
    entry.targetEnd = end;
  }

  private boolean isUrl(TraceEntry entry, int from, int to) {
    return ByteScan.find(cells.bytes, from, to, ' ', '\t') == to
        && (cells.bytes[from] == '/' || RequestUrl.parse(entry.target()).isPresent());
  }

  private void readHost(TraceEntry entry) {
    int host = column(TraceField.HOST);
    entry.hostStart = 0;
    entry.hostEnd = 0;
    if (!cells.isAbsent(host)) {
      byte[] line = cells.bytes;
      int end = cells.end(host);
      int equals = ByteScan.find(line, cells.start(host), end, '=');
      int start = equals < end ? equals + 1 : cells.start(host);
      if (end - start > 1 && line[start] == '"') {
        start++;
        end--;
      }
      entry.host = line;
      entry.hostStart = start;
      end = TraceEntry.withoutPort(line, start, end, ":80");
      entry.hostEnd = TraceEntry.withoutPort(line, start, end, ":443");
    }
  }

  private boolean readSize(TraceEntry entry) {
    int size = column(TraceField.SIZE);
    entry.size = size == MISSING ? ABSENT : whole(size);
    if (size == MISSING || entry.size != NOT_A_NUMBER) {
      return true;
    } else if (!timed && cells.text(size).equals("-1")) {
      entry.size = optional(TraceField.FALLBACK_SIZE);
      return true;
    }
    return false;
  }

  private boolean readStatus(TraceEntry entry) {
    int status = column(TraceField.STATUS);
    long code = 200;
    if (resultCode) {
      int slash = cells.end(status) - 4;
      boolean coded = slash > cells.start(status) && cells.bytes[slash] == '/';
      code = coded ? ByteScan.digits(cells.bytes, slash + 1, slash + 4) : NOT_A_NUMBER;
    } else if (status != MISSING) {
      code = whole(status);
    }
    entry.status = (int) code;
    return code >= 0 && code <= 999;
  }

  private boolean readMethod(TraceEntry entry) {
    int column = column(TraceField.METHOD);
    if (column == MISSING) {
      return true;
    }
    String method = Verbs.method(cells.bytes, cells.start(column), cells.end(column));
    entry.method = method == null ? "" : method;
    return method != null;
  }

  private boolean readOperation(TraceEntry entry) {
    int column = column(TraceField.OPERATION);
    TraceOperation operation = column == MISSING ? null : Verbs.operation(cells, column);
    entry.operation = operation;
    if (operation != null) {
      entry.method = operation.method();
    }
    return column == MISSING || operation != null;
  }

  private boolean readTime(TraceEntry entry) {
    int time = column(TraceField.TIME);
    entry.micros =
        time == MISSING ? TimeParser.NO_TIME : times.parse(cells, time, column(TraceField.DATE));
    return !timed
        || entry.hasTime()
        || time == MISSING
        || ANY_TIME.matcher(cells.text(time)).matches();
  }

  private boolean readCount(TraceEntry entry) {
    int count = column(TraceField.COUNT);
    entry.count = cells.isAbsent(count) ? 1 : whole(count);
    return entry.count >= 1 && entry.count <= LARGEST_COUNT;
  }

  private boolean leavesOver() {
    for (int column = format.names().size(); column < cells.count; column++) {
      if (cells.end(column) > cells.start(column)) {
        return true;
      }
    }
    return false;
  }

  private long optional(TraceField field) {
    int column = column(field);
    return cells.isAbsent(column) || cells.bytes[cells.start(column)] == '-'
        ? ABSENT
        : whole(column);
  }

  private long whole(int column) {
    long value = ByteScan.digits(cells.bytes, cells.start(column), cells.end(column));
    return value != NOT_A_NUMBER ? value : unusualWhole(column);
  }

  private long unusualWhole(int column) {
    int from = cells.start(column);
    int to = cells.end(column);
    if (cells.isAbsent(column)) {
      return from < to ? 0 : NOT_A_NUMBER;
    } else if (escaping == Escaping.HAPROXY && cells.bytes[from] == '+') {
      // With "option logasap", the bytes so far.
      return ByteScan.digits(cells.bytes, from + 1, to);
    } else if (!spreadsheet) {
      return NOT_A_NUMBER;
    }
    String text = cells.text(column);
    Matcher number = SPREADSHEET_WHOLE.matcher(text);
    if (number.matches()) {
      return Long.parseLong(number.group(1).replaceAll("\\D", ""));
    }
    double value =
        EXPONENT.matcher(text).matches() ? Double.parseDouble(text.replace(',', '.')) : 0.5;
    return value % 1 == 0 && value < 1e15 ? (long) value : NOT_A_NUMBER;
  }

  private int column(TraceField field) {
    return columns[slot(field)];
  }

  @SuppressWarnings("EnumOrdinal") // An EnumMap would box on every line.
  private static int slot(TraceField field) {
    return field.ordinal();
  }
}
