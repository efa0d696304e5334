package dev.stampede.cli.console;

import java.io.PrintWriter;

/**
 * Progress on standard error: one line that is rewritten on a terminal, and plain lines elsewhere.
 */
public final class StatusLine {
  private static final String REWRITE_LINE = "\r\033[K";

  /** A line that wraps cannot be rewritten. */
  private static final int NARROWEST_TERMINAL = 79;

  private static final String CUT = " ...";

  private final PrintWriter err;
  private final boolean terminal = Terminals.showsErrors();

  public StatusLine(PrintWriter err) {
    this.err = err;
  }

  public boolean rewritable() {
    return terminal;
  }

  /** Shows a line that the next one replaces, where it can. */
  public void show(String line) {
    err.print(terminal ? REWRITE_LINE + fitted(line) : line + System.lineSeparator());
    err.flush();
  }

  /** Cuts between words and marks the cut, since half of a number would read as a smaller one. */
  static String fitted(String line) {
    if (line.length() <= NARROWEST_TERMINAL) {
      return line;
    }
    int room = NARROWEST_TERMINAL - CUT.length();
    int space = line.lastIndexOf(' ', room);
    return line.substring(0, space > 0 ? space : room).stripTrailing() + CUT;
  }

  /** Prints a line that stays. */
  public void keep(String line) {
    clear();
    err.println(line);
    err.flush();
  }

  public void clear() {
    err.print(terminal ? REWRITE_LINE : "");
    err.flush();
  }
}
