package dev.stampede.plan;

import dev.stampede.document.BindContext;
import dev.stampede.document.Written;
import dev.stampede.input.InputException;

/**
 * A command for {@code sh}. It can be read only from the user's own documents, so a plan that came
 * through a coordinator's API or from its saved queue never holds one.
 */
@Written(name = "command", pattern = ".+", expected = "a shell command, such as varnishstat -j")
public record ShellCommand(String text) {
  /** Why a standing cluster takes no command, and what to do. */
  public static final String ONLY_HERE =
      "a command in target_counters runs only where you type it, never on a standing cluster."
          + " Leave out --coordinator, or serve its output and read that with url or socket.";

  private static final int LONGEST = 4_096;

  public ShellCommand {
    if (text.isBlank() || text.length() > LONGEST || text.indexOf(0) >= 0) {
      throw new InputException("a command must be 1 to 4,096 characters of text.");
    }
  }

  public static ShellCommand parse(String text) {
    return parse(text, BindContext.NONE);
  }

  public static ShellCommand parse(String text, BindContext context) {
    if (context.directory() == null && !context.saved()) {
      throw new InputException(ONLY_HERE);
    }
    return new ShellCommand(text);
  }

  @Override
  public String toString() {
    return text;
  }
}
