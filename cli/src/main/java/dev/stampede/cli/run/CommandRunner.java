package dev.stampede.cli.run;

import java.io.PrintWriter;

/** The top-level command, as one that runs other commands sees it. */
public interface CommandRunner {
  /** Runs a command line, and returns its exit code. */
  int execute(String[] arguments, PrintWriter out, PrintWriter err);
}
