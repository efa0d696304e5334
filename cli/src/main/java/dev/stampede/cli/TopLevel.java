package dev.stampede.cli;

import dev.stampede.cli.run.CommandRunner;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The name and the help settings that every command inherits. */
@Command(
    name = "stampede",
    description = "A distributed load generator for caches.",
    mixinStandardHelpOptions = true,
    versionProvider = Stampede.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
class TopLevel implements CommandRunner {
  @Override
  public int execute(String[] arguments, PrintWriter out, PrintWriter err) {
    return Stampede.run(arguments, out, err);
  }
}
