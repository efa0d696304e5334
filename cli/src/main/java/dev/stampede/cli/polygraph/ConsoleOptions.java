package dev.stampede.cli.polygraph;

import dev.stampede.cli.console.Flags;
import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import dev.stampede.polygraph.monitor.MonitorStatus;
import dev.stampede.units.Durations;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Quantity;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that say what {@code polyclt} and {@code polysrv} print, log and notify. */
final class ConsoleOptions {
  @Option(
      names = "--verb_lvl",
      paramLabel = "N",
      description =
          "0: the outcome and errors. 1: also i- and p- lines. 2: also the full summary. Below 0: nothing.")
  private String verbosity = "0";

  @Option(
      names = "--stats_cycle",
      paramLabel = "TIME",
      description = "The time between i- lines. Default: 5sec.")
  private String cycle = "5sec";

  @Option(
      names = "--console",
      paramLabel = "FILE",
      description = "Print to this file. Default: -, standard output.")
  private @Nullable Path file;

  @Option(
      names = "--label",
      paramLabel = "TEXT",
      description = "The run's name, in the log and in notifications.")
  private @Nullable String label;

  @Option(
      names = "--log",
      paramLabel = "DIR",
      description = "Log the run to a new run directory, which stampede report reads.")
  private @Nullable Path log;

  @Option(
      names = "--log_size",
      paramLabel = "SIZE",
      description = "Stop logging intervals at this size. Default: no limit.")
  private @Nullable String logSize;

  @Option(
      names = "--notify",
      paramLabel = "ADDR",
      description = "Send status messages over UDP to a stampede monitor.")
  private @Nullable String notify;

  @Option(
      names = "--host_type",
      help = true,
      description = "Describe this machine and its Java, and exit.")
  private boolean hostType;

  /** Answers {@code --host_type}, and tells whether that was all there was to do. */
  boolean describedHost(PrintWriter out) {
    if (hostType) {
      out.println(
          String.join(
              " ",
              System.getProperty("os.arch"),
              System.getProperty("os.name"),
              System.getProperty("os.version") + ",",
              System.getProperty("java.vm.name"),
              Runtime.version().toString()));
    }
    return hostType;
  }

  @Nullable Path log() {
    return log;
  }

  /** Fills in the plan's fields, given whether the run is saved anywhere. */
  void fill(PlanBuilder builder, boolean saved) {
    if (PolygraphSyntax.optional(logSize) != null && !saved) {
      throw new InputException("there is no log to limit. Give --log too.").at("--log_size");
    }
    builder
        .set("name", label, "--label")
        .set("log_limit", PolygraphSyntax.optional(logSize), "--log_size");
  }

  /** The stats cycle, rounded up to the whole seconds in which nodes report. */
  int cycleSeconds() {
    Duration time = PolygraphSyntax.duration("--stats_cycle", cycle);
    if (time.isZero()) {
      throw new InputException("the cycle must be a time above zero.").at("--stats_cycle");
    }
    return (int) Math.ceil(time.toNanos() / 1e9);
  }

  /** The output of a run that is saved in this directory, if anywhere. It opens nothing yet. */
  PolygraphOutput output(CommandLine command, @Nullable Path directory) {
    String level = PolygraphSyntax.count(verbosity);
    PolygraphOutput output =
        new PolygraphOutput(
            command.getOut(),
            level == null ? -1 : Flags.parse("--verb_lvl", level, Quantity::parseWhole),
            file == null || file.toString().equals("-") ? null : file,
            directory);
    Duration rounded = Duration.ofSeconds(cycleSeconds());
    if (!rounded.equals(PolygraphSyntax.duration("--stats_cycle", cycle))) {
      command
          .getErr()
          .println(
              "--stats_cycle: cycles are whole seconds, so this one is "
                  + Durations.format(rounded)
                  + ".");
    }
    return output;
  }

  @Nullable Endpoint monitor() {
    String address = PolygraphSyntax.optional(notify);
    return address == null
        ? null
        : Flags.parse("--notify", address, text -> Endpoint.parse(text, MonitorStatus.USUAL_PORT));
  }
}
