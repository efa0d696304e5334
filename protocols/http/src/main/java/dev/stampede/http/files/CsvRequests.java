package dev.stampede.http.files;

import static java.util.Objects.requireNonNull;

import dev.stampede.document.Content;
import dev.stampede.input.InputException;
import dev.stampede.input.LookAlikeCharacters;
import dev.stampede.input.Suggestions;
import dev.stampede.units.Quantity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads CSV whose header names the columns, with commas, semicolons, tabs or bars between them. */
final class CsvRequests {
  private static final String DELIMITERS = ",;\t|";
  private static final String URL = "url";
  private static final String HEADER = "header:";
  private static final List<String> COLUMNS =
      List.of(URL, "weight", "name", "method", "body", "body_file", "comment", HEADER + "NAME");
  private static final Pattern URL_COLUMN =
      Pattern.compile("(?i)(?:^|[,;\t|])[ \"]{0,9}(?:url|uri|path)[ \"]{0,9}(?=$|[,;\t|])");
  private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}(?:[,'\\h]\\d{3}){1,4}");
  private static final int MOST_TITLE_LINES = 10;
  private static final int MOST_COLUMNS = 300;

  private final FileLines lines;
  private final RequestListing listing;
  private final List<String> columns = new ArrayList<>();
  private char delimiter = ',';

  CsvRequests(FileLines lines, RequestListing listing) {
    this.lines = lines;
    this.listing = listing;
  }

  /** Whether a header with a column of URLs comes soon, and before any request. */
  static boolean startsIn(FileLines lines) throws IOException {
    for (int ahead = 0; ahead <= MOST_TITLE_LINES; ahead++) {
      String line = lines.peek(ahead);
      if (line == null || TargetLines.startsRequest(LookAlikeCharacters.strip(line))) {
        return false;
      } else if (URL_COLUMN.matcher(line).find()) {
        return true;
      }
    }
    return false;
  }

  void read() throws IOException {
    listing.format("CSV");
    String header = requireNonNull(lines.next());
    for (; !URL_COLUMN.matcher(header).find(); header = requireNonNull(lines.next())) {
      if (!header.matches("[\\h,;|]*+|sep=.|#.*")) {
        listing.note("A line above the header is left out", lines.place());
      }
    }
    readHeader(header);
    for (String line = lines.next(); line != null; line = lines.next()) {
      RequestDraft draft = new RequestDraft(lines.place());
      try {
        List<String> cells = line.startsWith("#") || line.equals(header) ? List.of() : cells(line);
        if (!cells.stream().allMatch(cell -> LookAlikeCharacters.strip(cell).isEmpty())) {
          fill(draft, cells);
          listing.add(draft);
        }
      } catch (InputException e) {
        throw e.at(draft.place);
      }
    }
  }

  private void readHeader(String line) throws IOException {
    delimiter =
        (char) line.chars().filter(c -> DELIMITERS.indexOf(c) >= 0).findFirst().orElse('\n');
    for (String cell : cells(line)) {
      String written = LookAlikeCharacters.strip(cell);
      String name = written.toLowerCase(Locale.ROOT).replaceAll("[ -]", "_");
      String column =
          name.startsWith(HEADER)
              ? HEADER + written.substring(HEADER.length()).strip()
              : name.equals("uri") || name.equals("path") ? URL : name;
      if (!column.isEmpty() && !column.startsWith(HEADER) && !COLUMNS.contains(column)) {
        throw new InputException(
            "unknown column \"" + written + "\". " + Suggestions.hint(name, COLUMNS));
      } else if (!column.isEmpty() && !column.equals("comment") && columns.contains(column)) {
        throw new InputException("two columns give the " + column + ". Remove one.");
      }
      columns.add(column);
    }
  }

  private void fill(RequestDraft draft, List<String> cells) {
    for (int i = 0; i < Math.max(cells.size(), columns.size()); i++) {
      String column = i < columns.size() ? columns.get(i) : "";
      String cell = i < cells.size() ? cells.get(i) : "";
      String value = LookAlikeCharacters.strip(cell);
      if (!value.isEmpty()) {
        set(draft, column, column.equals("body") ? cell : value);
      } else if (column.equals(URL) || column.equals("weight")) {
        throw new InputException("this row has no " + column + ".");
      }
    }
  }

  private void set(RequestDraft draft, String column, String value) {
    switch (column) {
      case URL -> draft.url = value;
      case "weight" -> draft.weight = weight(value);
      case "name" -> draft.name = value;
      case "method" -> draft.method = value;
      case "comment" -> {}
      case "body", "body_file" -> {
        if (draft.body != null) {
          throw new InputException("give either a body or a body_file, not both.");
        }
        draft.body = column.equals("body") ? Content.of(value) : lines.body(value);
      }
      case "" ->
          throw new InputException(
              "\"" + value + "\" is in no named column. Quote a cell that holds the delimiter.");
      default -> draft.addHeader(column.substring(HEADER.length()), value);
    }
  }

  private double weight(String cell) {
    String number = cell.replaceFirst("\\h?%$", "");
    Matcher grouped = GROUPED.matcher(number);
    if (delimiter != ',' && number.matches("[1-9]\\d{0,2}[.,]\\d{3}")) {
      throw new InputException(
          "the weight " + cell + " may have thousands or decimals. Write it like 1250 or 1.25.");
    }
    Optional<Quantity> weight =
        Quantity.split(grouped.matches() ? number.replaceAll("\\D", "") : number.replace(',', '.'));
    return weight
        .filter(plain -> plain.unit().isEmpty())
        .orElseThrow(
            () ->
                new InputException(
                    "\"" + cell + "\" is not a weight. Write it like 90, 0.9 or 90%."))
        .number()
        .doubleValue();
  }

  /** The cells of the row that starts with this line. A quoted cell may go on over more lines. */
  private List<String> cells(String firstLine) throws IOException {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    boolean blank = true;
    for (String line = firstLine; line != null; line = lines.next()) {
      for (int at = 0; at < line.length(); at++) {
        char next = line.charAt(at);
        if (quoted && line.startsWith("\"\"", at)) {
          cell.append(line.charAt(++at));
        } else if (next == '"' && (quoted || blank)) {
          cell.setLength(quoted ? cell.length() : 0);
          quoted = !quoted;
          blank = false;
        } else if (next == delimiter && !quoted) {
          cells.add(cell.toString());
          cell.setLength(0);
          blank = true;
        } else {
          cell.append(next);
          blank &= next == ' ';
        }
        if (cells.size() >= MOST_COLUMNS || cell.length() > Content.LARGEST) {
          throw new InputException("a row holds at most 300 cells, each of at most 16MB.");
        }
      }
      if (!quoted) {
        cells.add(cell.toString());
        return cells;
      }
      cell.append('\n');
    }
    throw new InputException("a quote opens in this row, and never closes.");
  }
}
