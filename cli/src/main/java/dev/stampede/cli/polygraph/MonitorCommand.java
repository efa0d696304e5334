package dev.stampede.cli.polygraph;

import static java.util.Objects.requireNonNull;

import dev.stampede.cli.console.Flags;
import dev.stampede.document.Scalars;
import dev.stampede.input.InputException;
import dev.stampede.polygraph.monitor.MonitorSocket;
import dev.stampede.polygraph.monitor.MonitorStatus;
import dev.stampede.polygraph.monitor.StatsCycle;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code stampede monitor}. */
@Command(
    name = "monitor",
    description = "Show the status messages that polyclt and polysrv send with --notify.",
    footer = {
      "",
      "Examples:",
      "  stampede monitor",
      "  stampede monitor --listen 127.0.0.1:18256 --label squid-64mb"
    })
public final class MonitorCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;

  @Option(
      names = "--listen",
      paramLabel = "ADDR",
      description = "The UDP address to listen on. Default: 127.0.0.1:18256.")
  private String listen = "127.0.0.1";

  @Option(
      names = "--label",
      paramLabel = "TEXT",
      description = "Show only the runs with this label.")
  private @Nullable String label;

  @Option(
      names = "--messages",
      paramLabel = "N",
      description = "Exit after showing this many messages.")
  private long count = Long.MAX_VALUE;

  @Override
  public Integer call() throws IOException {
    if (count < 1) {
      throw new InputException("the number of messages must be 1 or more.").at("--messages");
    }
    Endpoint address =
        Flags.parse("--listen", listen, text -> Endpoint.parse(text, MonitorStatus.USUAL_PORT));
    PrintWriter out = requireNonNull(command).commandLine().getOut();
    try (MonitorSocket socket = new MonitorSocket(address)) {
      out.println("monitor listening on " + socket.address());
      out.println(
          row(
              "label",
              "host",
              "side",
              "state",
              "time",
              "xactions",
              "replies/s",
              "mean ms",
              "hits %",
              "errors",
              "sockets"));
      for (long shown = 0; shown < count && !out.checkError(); shown++) {
        MonitorSocket.Received next = socket.receive(label);
        out.println(line(next.status(), next.host()));
      }
    }
    return 0;
  }

  private static String line(MonitorStatus status, String host) {
    StatsCycle cycle = status.cycle();
    long seconds = status.seconds();
    return row(
        status.label(),
        host,
        Scalars.format(status.side()),
        status.state(),
        String.format(
            Locale.ROOT, "%d:%02d:%02d", seconds / 3_600, seconds / 60 % 60, seconds % 60),
        cycle.transactions(),
        figure("%.1f", cycle.rate()),
        figure("%.0f", (double) cycle.responseMillis()),
        figure("%.1f", cycle.hitPercent()),
        cycle.errors(),
        status.sockets());
  }

  private static String figure(String form, double value) {
    return value < 0 ? "-" : String.format(Locale.ROOT, form, value);
  }

  private static String row(Object... cells) {
    return String.format(Locale.ROOT, "%-15s %-15s %-6s %-8s %8s %10s %9s %7s %6s %7s %7s", cells);
  }
}
