package dev.stampede.cli.run;

import dev.stampede.cli.load.LoadOptions;
import dev.stampede.cli.load.OneLineOptions;
import dev.stampede.cli.load.SpeedOptions;
import dev.stampede.cli.load.TraceOptions;
import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import dev.stampede.keyvalue.items.KeyValueTraffic;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that the commands of all key-value protocols share. */
final class KeyValueOptions {
  @Mixin private ItemOptions items = new ItemOptions();
  @Mixin private FillOptions fills = new FillOptions();

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description =
          "Send this trace's commands, keys, sizes and TTLs in place of a mix: by default, each line once.")
  private @Nullable Path trace;

  @Mixin private TraceOptions layout = new TraceOptions();
  @Mixin private SpeedOptions speed = new SpeedOptions();

  @Option(
      names = "--sockets",
      paramLabel = "N",
      description =
          "Connections from each client to each of its servers, used in turn. Default: 1.")
  private @Nullable String sockets;

  @Option(
      names = "--no-reconnect",
      description = "Leave a connection closed once the server closes it.")
  private boolean noReconnect;

  @Option(
      names = "--writers",
      paramLabel = "N",
      description =
          "Treat the servers as replicas: write to one of the first N, read from another.")
  private @Nullable String writers;

  @Option(
      names = "--fan-out",
      description = "Treat the servers as replicas, and write to every writer.")
  private boolean fanOut;

  @Option(
      names = "--weights",
      paramLabel = "N",
      split = ",",
      description = "Each server's part of the keys, in their order, as in 1,1,2.")
  private List<String> weights = new ArrayList<>();

  @Option(
      names = "--on-server-loss",
      paramLabel = "CHOICE",
      description =
          "fail (the default), or eject: move a lost server's keys to the others until it is back.")
  private @Nullable String onServerLoss;

  @Option(
      names = "--eject-after",
      paramLabel = "N",
      description = "Eject a server after this many failures in a row. Default: 2.")
  private @Nullable String ejectAfter;

  @Option(
      names = "--probe-interval",
      paramLabel = "TIME",
      description = "Eject lost servers, and try each again this often. Default: 1s.")
  private @Nullable String probeInterval;

  @Option(names = "--accept-down", description = "Start although some of the servers are down.")
  private boolean acceptDown;

  /**
   * Runs the workload of a section, such as "memcached", and returns the exit code.
   *
   * @param own fills in what the protocol's command knows
   */
  int run(
      String section,
      int servers,
      OneLineOptions oneLine,
      LoadOptions load,
      UnaryOperator<PlanBuilder> own) {
    UnaryOperator<PlanBuilder> filled =
        builder -> fill(own.apply(builder), "workloads.0." + section + ".", servers);
    PlanBuilder timed = filled.apply(oneLine.builder(section));
    if (trace == null) {
      return load.run(timed);
    }
    if (Files.exists(trace) && !Files.isRegularFile(trace)) {
      throw new InputException(
              "a trace is read more than once, so it cannot be a pipe or a directory.")
          .at(trace.toString());
    }
    long lines =
        load.traces().requests((KeyValueTraffic) load.plan(timed).workloads().get(0).traffic());
    return load.run(filled.apply(oneLine.builder(section, "requests", Long.toString(lines))));
  }

  private PlanBuilder fill(PlanBuilder builder, String section, int servers) {
    boolean impliesEject = onServerLoss == null && (ejectAfter != null || probeInterval != null);
    builder
        .set(section + "sockets", sockets, "--sockets")
        .set(section + "reconnect", !noReconnect, "--no-reconnect")
        .set(
            section + "replication",
            fanOut ? Map.of("fan_out", true, "writers", servers) : null,
            "--fan-out")
        .set(section + "replication.writers", writers, "--writers")
        .set(section + "weights", weights.isEmpty() ? null : weights, "--weights")
        .set(section + "on_server_loss", impliesEject ? "eject" : onServerLoss, "--on-server-loss")
        .set(section + "eject_after", ejectAfter, "--eject-after")
        .set(section + "probe_interval", probeInterval, "--probe-interval")
        .set(section + "accept_down", acceptDown ? true : null, "--accept-down");
    items.fill(builder, section);
    fills.fill(builder, section);
    layout.fill(builder, section);
    speed.fill(builder, section + "speed");
    return builder.set(section + "trace", trace == null ? null : trace.toString(), "--trace");
  }
}
