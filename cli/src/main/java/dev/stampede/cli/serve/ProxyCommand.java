package dev.stampede.cli.serve;

import static dev.stampede.cli.console.Flags.parse;
import static java.util.Objects.requireNonNull;

import dev.stampede.document.Scalars;
import dev.stampede.input.InputException;
import dev.stampede.promotion.policy.Eviction;
import dev.stampede.promotion.proxy.ProxyServer;
import dev.stampede.promotion.proxy.ProxySettings;
import dev.stampede.promotion.proxy.ProxySetup;
import dev.stampede.units.Durations;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Quantity;
import dev.stampede.units.Size;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code stampede serve proxy}. */
@Command(
    name = "proxy",
    description = "Run a caching HTTP proxy with Traffic Server's cache_promote policies.",
    footer = {
      "",
      "Examples:",
      "  echo 'map / http://127.0.0.1:8080/ @plugin=cache_promote.so @pparam=--policy=lru' > remap.config",
      "  stampede serve proxy --listen :3128 --remap remap.config --admin :3129 --cache-size 64MB"
    })
public final class ProxyCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;

  @Option(
      names = "--listen",
      paramLabel = "ADDR",
      description = "Listen here. Default: 127.0.0.1:3128.")
  private String listen = "127.0.0.1:3128";

  @Option(
      names = "--remap",
      paramLabel = "FILE",
      required = true,
      description = "A remap.config. Only what its map rules name is forwarded.")
  private Path remapFile = Path.of("");

  @Option(names = "--admin", paramLabel = "ADDR", description = "Serve /stats and /metrics here.")
  private @Nullable String admin;

  @Option(
      names = "--cache-size",
      paramLabel = "SIZE",
      description = "The most that stored bodies add up to. Default: 256MB.")
  private String cacheSize = "256MB";

  @Option(names = "--eviction", paramLabel = "CHOICE", description = "lru (the default) or fifo.")
  private String eviction = "lru";

  @Option(
      names = "--max-object-size",
      paramLabel = "SIZE",
      description = "Larger bodies pass through unstored. Default: 32MB.")
  private String maxObjectSize = "32MB";

  @Option(
      names = "--default-ttl",
      paramLabel = "TIME",
      description = "Store replies that state no lifetime, for this long. Default: do not.")
  private String defaultTtl = "0";

  @Option(
      names = "--origin-timeout",
      paramLabel = "TIME",
      description = "Answer 504 when an origin is silent this long. Default: 30s.")
  private String originTimeout = "30s";

  @Option(
      names = "--collapse",
      description = "Let concurrent misses of one object share one request to the origin.")
  private boolean collapse;

  @Option(
      names = "--collapse-wait",
      paramLabel = "TIME",
      description =
          "How long a miss waits for another's request before it makes its own. It implies --collapse. Default: 5s.")
  private @Nullable String collapseWait;

  @Option(names = "--threads", paramLabel = "N", description = "Event loops. Default: one a core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of --sample's choices. Default: 1.")
  private String seed = "1";

  @Override
  public Integer call() {
    PrintWriter out = requireNonNull(command).commandLine().getOut();
    InputException.checkRange("--threads", threads, 1, 1_024);
    Endpoint address = parse("--listen", listen, Endpoint::parse);
    Endpoint adminAddress = admin == null ? null : parse("--admin", admin, Endpoint::parse);
    ProxySettings settings = settings(command.commandLine().getErr());
    try (ProxyServer proxy = ProxyServer.start(settings, address, threads)) {
      if (adminAddress != null) {
        out.println("admin listening on " + proxy.serveAdmin(adminAddress));
      }
      ServeCommand.announceAndWait(out, "proxy", proxy.address());
    }
    return 0;
  }

  private ProxySettings settings(PrintWriter err) {
    long largestObject = parse("--max-object-size", maxObjectSize, Size::parse).bytes();
    InputException.checkRange("--max-object-size", largestObject, 0, ProxySettings.LARGEST_OBJECT);
    Duration timeout = parse("--origin-timeout", originTimeout, Durations::parse);
    InputException.check(
        timeout.toMillis() > 0, "--origin-timeout", "--origin-timeout must be at least 1ms.");
    ProxySettings settings =
        new ProxySettings(
            ProxySetup.readRemap(remapFile, warning -> err.println("Warning: " + warning)),
            parse("--cache-size", cacheSize, Size::parse).bytes(),
            parse("--eviction", eviction, text -> Scalars.choice(Eviction.class, text)),
            largestObject,
            parse("--default-ttl", defaultTtl, Durations::parse),
            timeout,
            parse("--seed", seed, Quantity::parseWhole));
    ProxySetup.checkHeap(settings);
    if (collapseWait != null) {
      return parse(
          "--collapse-wait", collapseWait, text -> settings.collapsing(Durations.parse(text)));
    }
    return collapse ? settings.collapsing(ProxySettings.USUAL_COLLAPSE_WAIT) : settings;
  }
}
