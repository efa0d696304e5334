package dev.stampede.cli.run;

import dev.stampede.document.PlanBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that the commands of all key-value protocols share. */
final class KeyValueOptions {
  @Mixin private ItemOptions items = new ItemOptions();
  @Mixin private FillOptions fills = new FillOptions();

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

  /** Fills the section whose path, with its last dot, is given. */
  void fill(PlanBuilder builder, String section, int servers) {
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
  }
}
