package dev.stampede.cli.serve;

import static java.util.Objects.requireNonNull;

import dev.stampede.cli.console.Flags;
import dev.stampede.input.InputException;
import dev.stampede.memcached.plan.MemcachedTraffic;
import dev.stampede.memcached.server.MemcachedServer;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Size;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code stampede serve memcached}. */
@Command(
    name = "memcached",
    description = "Run a small memcached that speaks the text protocol over TCP.",
    footer = {
      "",
      "Examples:",
      "  stampede serve memcached",
      "  stampede serve memcached --listen 127.0.0.1:11212 --cache-size 256MB"
    })
public final class ServeMemcachedCommand implements Callable<Integer> {
  private static final Size LEAST_MEMORY = new Size(2L << 20);

  @Spec private @Nullable CommandSpec command;

  @Option(
      names = "--listen",
      paramLabel = "ADDR",
      description = "Listen here. Default: 127.0.0.1:11211.")
  private String listen = "127.0.0.1";

  @Option(
      names = "--cache-size",
      paramLabel = "SIZE",
      description = "Evict objects beyond this much. Default: 64MB.")
  private String cacheSize = MemcachedServer.DEFAULT_MEMORY.toString();

  @Override
  public Integer call() {
    try (MemcachedServer server = MemcachedServer.start(address(), capacity())) {
      ServeCommand.announceAndWait(
          requireNonNull(command).commandLine().getOut(), "memcached", server.address());
    }
    return 0;
  }

  private Endpoint address() {
    return Flags.parse(
        "--listen", listen, text -> Endpoint.parse(text, MemcachedTraffic.DEFAULT_PORT));
  }

  private Size capacity() {
    try {
      Size size = Size.parse(cacheSize);
      long most = Runtime.getRuntime().maxMemory() / 2;
      if (size.bytes() < LEAST_MEMORY.bytes() || size.bytes() > most) {
        throw new InputException(
            "the size must be from "
                + LEAST_MEMORY
                + " to "
                + Size.rounded((double) most)
                + ", half the heap. For more, raise -Xmx in STAMPEDE_JAVA_OPTS.");
      }
      return size;
    } catch (InputException e) {
      throw e.at("--cache-size");
    }
  }
}
