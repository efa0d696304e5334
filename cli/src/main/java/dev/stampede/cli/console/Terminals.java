package dev.stampede.cli.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Whether an output can take control codes. Java can only ask about standard input and output
 * together, so Linux is asked about the descriptor itself.
 */
public final class Terminals {
  private Terminals() {}

  public static boolean showsOutput() {
    return isTerminal(1);
  }

  public static boolean showsErrors() {
    return isTerminal(2);
  }

  private static boolean isTerminal(int descriptor) {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException e) {
      return false;
    }
  }
}
