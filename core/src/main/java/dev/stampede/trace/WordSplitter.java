package dev.stampede.trace;

import static dev.stampede.trace.ByteScan.find;
import static dev.stampede.trace.ByteScan.findQuote;
import static dev.stampede.trace.ByteScan.isBlank;
import static dev.stampede.trace.ByteScan.skipBlanks;

/** Cuts a line at runs of blanks, but not within "quotes", [brackets] or {braces}. */
record WordSplitter() implements Splitter {
  @Override
  public boolean split(byte[] line, int from, int to, Cells cells) {
    for (int at = from; at < to; ) {
      at = addWord(line, at, to, cells);
    }
    return true;
  }

  /** Adds the word that starts here, without its quotes or brackets, and gives the next's start. */
  static int addWord(byte[] line, int at, int to, Cells cells) {
    int closing =
        switch (line[at]) {
          case '"' -> closingQuote(line, at + 1, to);
          case '[' -> find(line, at + 1, to, ']', '[');
          case '{' -> find(line, at + 1, to, '}', '{');
          default -> to;
        };
    if (closing < to && endsWord(line, closing, to)) {
      cells.add(at + 1, closing);
      return skipBlanks(line, closing + 1, to);
    }
    return addPlainWord(line, at, to, cells);
  }

  /** Whether a word that starts so may hold blanks. */
  static boolean opens(byte first) {
    return first == '"' || first == '[' || first == '{';
  }

  static int addPlainWord(byte[] line, int at, int to, Cells cells) {
    int end = find(line, at, to, ' ', '\t');
    cells.add(at, end);
    int next = Math.min(to, end + 1);
    return next < to && isBlank(line[next]) ? skipBlanks(line, next, to) : next;
  }

  // Some servers leave the quotes within a field as they are.
  private static int closingQuote(byte[] line, int from, int to) {
    int at = findQuote(line, from, to);
    while (at < to && !endsWord(line, at, to)) {
      at = findQuote(line, at + 1, to);
    }
    return at;
  }

  private static boolean endsWord(byte[] line, int at, int to) {
    return at + 1 == to || isBlank(line[at + 1]);
  }
}
