package dev.stampede.trace;

import static dev.stampede.trace.ByteScan.find;
import static dev.stampede.trace.ByteScan.isBlank;
import static dev.stampede.trace.ByteScan.skipBlanks;

import java.util.List;
import java.util.stream.Stream;

/**
 * Cuts CSV and its relatives.
 *
 * @param delimiter a space stands for any run of blanks
 * @param width how many fields are wanted
 */
record DelimitedSplitter(char delimiter, int width) implements Splitter {
  static final List<DelimitedSplitter> ALL =
      Stream.of(',', ';', '\t', '|', ' ').map(DelimitedSplitter::new).toList();

  DelimitedSplitter(char delimiter) {
    this(delimiter, Cells.MOST);
  }

  @Override
  public Splitter upTo(int column) {
    return new DelimitedSplitter(delimiter, column + 1);
  }

  String label() {
    return delimiter == ' ' || delimiter == '\t' ? "columns" : "CSV";
  }

  @Override
  public boolean split(byte[] line, int from, int to, Cells cells) {
    int other = delimiter == ' ' ? '\t' : delimiter;
    int at = from;
    while (at <= to && cells.count < width) {
      while (at < to && (line[at] == ' ' || (line[at] == '\t' && delimiter != '\t'))) {
        at++;
      }
      int closing = at < to && line[at] == '"' ? closingQuote(line, at + 1, to) : to;
      int next = find(line, closing < to ? closing : at, to, delimiter, other);
      int start = at;
      int end = trimmed(line, start, next);
      if (closing == end - 1 && closing < to) {
        start = skipBlanks(line, start + 1, closing);
        end = trimmed(line, start, closing);
      }
      cells.add(start, end);
      at = next + 1;
    }
    return true;
  }

  private static int trimmed(byte[] line, int start, int end) {
    int at = end;
    while (at > start && isBlank(line[at - 1])) {
      at--;
    }
    return at;
  }

  private static int closingQuote(byte[] line, int from, int to) {
    int at = find(line, from, to, '"');
    while (at + 1 < to && line[at + 1] == '"') {
      at = find(line, at + 2, to, '"');
    }
    return at;
  }
}
