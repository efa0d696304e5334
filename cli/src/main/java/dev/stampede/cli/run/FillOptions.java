package dev.stampede.cli.run;

import dev.stampede.document.PlanBuilder;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of a key-value workload that say what a miss costs. Each implies --cache-aside. */
final class FillOptions {
  @Option(
      names = "--fill-delay",
      paramLabel = "TIMES",
      description = "The backend's time between a miss and its set, as in 20ms or exp(20ms).")
  private @Nullable String delay;

  @Option(
      names = "--fills-on-top",
      description = "Send fills on top of --rate, and not as part of it.")
  private boolean onTop;

  @Option(
      names = "--fill-command",
      paramLabel = "CHOICE",
      description =
          "Fill with set (the default), or with add, which shows duplicates on any number of nodes.")
  private @Nullable String command;

  @Option(names = "--leases", description = "Let one client fill a key while the others wait.")
  private boolean leases;

  @Option(
      names = "--lease-ttl",
      paramLabel = "TIME",
      description = "Use leases that last this long. Default: 10s.")
  private @Nullable String leaseTtl;

  @Option(
      names = "--lease-retry",
      paramLabel = "TIME",
      description =
          "Use leases, and have a waiting client ask again after this long. Default: 10ms.")
  private @Nullable String leaseRetry;

  @Option(
      names = "--serve-stale",
      description =
          "Use leases, and take the value from before a delete while another client fills.")
  private boolean serveStale;

  void fill(PlanBuilder builder, String section) {
    builder
        .set(section + "fill.leases", leases ? Map.of() : null, "--leases")
        .set(section + "fill.leases.ttl", leaseTtl, "--lease-ttl")
        .set(section + "fill.leases.retry", leaseRetry, "--lease-retry")
        .set(section + "fill.leases.stale", serveStale ? true : null, "--serve-stale")
        .set(section + "fill.delay", delay, "--fill-delay")
        .set(section + "fill.on_top", onTop ? true : null, "--fills-on-top")
        .set(section + "fill.command", command, "--fill-command");
    if (builder.get(section + "fill").isPresent()) {
      builder.set(section + "cache_aside", true, "--cache-aside");
    }
  }
}
