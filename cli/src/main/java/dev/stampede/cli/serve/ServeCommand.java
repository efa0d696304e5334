package dev.stampede.cli.serve;

import dev.stampede.cli.load.Interruption;
import dev.stampede.units.Endpoint;
import java.io.PrintWriter;
import picocli.CommandLine.Command;

/** {@code stampede serve}. */
@Command(
    name = "serve",
    description = "Run a server to aim load at, until it is stopped.",
    footer = {
      "",
      "Each prints the address that it listens on. Port 0 takes any that is free.",
      "",
      "Examples:",
      "  stampede serve origin --listen 127.0.0.1:8080",
      "  stampede serve memcached --listen 127.0.0.1:11211"
    },
    subcommands = {OriginCommand.class, ServeMemcachedCommand.class, ProxyCommand.class})
public final class ServeCommand {
  /**
   * Says on standard output where a server listens, as {@code origin listening on 127.0.0.1:8080},
   * and waits for a signal.
   */
  public static void announceAndWait(PrintWriter out, String server, Endpoint address) {
    try (Interruption interruption = new Interruption()) {
      out.println(server + " listening on " + address);
      out.flush();
      interruption.await();
    }
  }
}
