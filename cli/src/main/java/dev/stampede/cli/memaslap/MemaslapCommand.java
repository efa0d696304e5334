package dev.stampede.cli.memaslap;

import static java.util.Objects.requireNonNull;

import dev.stampede.cli.load.LoadOptions;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code stampede memaslap}. */
@Command(
    name = "memaslap",
    description = "Load memcached with memaslap's options, config file and output.",
    preprocessor = Getopt.class,
    versionProvider = MemaslapCommand.Version.class,
    footer = {
      "",
      "Examples:",
      "  stampede memaslap -s 127.0.0.1:11211 -t 30s -S 5s",
      "  stampede memaslap -s 127.0.0.1:11211 -x 100000 -v 1 -o 0.5 -b",
      "  stampede memaslap -s 127.0.0.1:11211 -t 1m -c 128 -d 20 -P 40k --nodes 2"
    })
public final class MemaslapCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;
  @Mixin private MemaslapOptions options = new MemaslapOptions();
  @Mixin private LoadOptions load = new LoadOptions();

  @Override
  public Integer call() {
    CommandLine line = requireNonNull(command).commandLine();
    PrintWriter err = line.getErr();
    MemaslapTranslator translation =
        new MemaslapTranslator(
            options, System.getenv(), warning -> err.println("Warning: " + warning));
    String servers = translation.servers();
    long tablePeriod = translation.tablePeriod();
    return load.run(
        translation.builder(),
        LoadOptions.Saving.NOWHERE,
        plan ->
            MemaslapConsole.open(
                new MemaslapReport(plan, servers),
                tablePeriod,
                new Diagnostics(options.verbose, err),
                line.getOut()));
  }

  /** Starts as the original's does, for scripts that look. */
  static final class Version implements CommandLine.IVersionProvider {
    @Spec private @Nullable CommandSpec command;

    @Override
    public String[] getVersion() {
      return new String[] {"memaslap v1.0 (" + requireNonNull(command).root().version()[0] + ")"};
    }
  }
}
