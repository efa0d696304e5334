package dev.stampede.cli.console;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Progress on standard error: one line that is rewritten on a terminal, and plain lines elsewhere.
 */
public final class StatusLine {
  private static final String REWRITE_LINE = "\r\033[K";

  /** A line that wraps cannot be rewritten. */
  private static final int NARROWEST_TERMINAL = 79;

  private final PrintWriter err;
  private final boolean terminal = errorsGoToATerminal();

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

  /**
   * Java can only ask about standard input and output together, so Linux is asked about descriptor
   * 2 itself.
   */
  private static boolean errorsGoToATerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException e) {
      return false;
    }
  }
}
