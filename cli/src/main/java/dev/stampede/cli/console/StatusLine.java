package dev.stampede.cli.console;

import java.io.PrintWriter;

/**
 * Progress on standard error: one line that is rewritten on a terminal, and plain lines elsewhere.
 */
public final class StatusLine {
  private static final String REWRITE_LINE = "\r\033[K";

  /** A line that wraps cannot be rewritten. */
  private static final int NARROWEST_TERMINAL = 79;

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
    err.print(
        terminal
            ? REWRITE_LINE + line.substring(0, Math.min(line.length(), NARROWEST_TERMINAL))
            : line + System.lineSeparator());
    err.flush();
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
