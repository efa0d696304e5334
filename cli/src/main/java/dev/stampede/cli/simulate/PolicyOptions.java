package dev.stampede.cli.simulate;

import dev.stampede.promotion.simulation.PolicyGrid;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** cache_promote's options as flags. Each list of values multiplies the settings to try. */
final class PolicyOptions {
  @Option(
      names = "--policy",
      paramLabel = "CHOICE",
      split = ",",
      description =
          "lru, chance, or none for the baseline alone. Default: what the other options imply.")
  private List<String> policies = new ArrayList<>();

  @Option(
      names = "--sample",
      paramLabel = "PERCENT",
      split = ",",
      description = "The share of misses that the policy sees. Default: 100%%.")
  private List<String> samples = new ArrayList<>();

  @Option(
      names = "--hits",
      paramLabel = "N",
      split = ",",
      description = "lru: the request that promotes. Default: 10.")
  private List<String> hits = new ArrayList<>();

  @Option(
      names = "--bytes",
      paramLabel = "N",
      split = ",",
      description = "lru: also promote once misses fetched more bytes than this.")
  private List<String> bytes = new ArrayList<>();

  @Option(
      names = "--buckets",
      paramLabel = "N",
      split = ",",
      description = "lru: the URLs to keep count of. Default: 1000.")
  private List<String> buckets = new ArrayList<>();

  @Option(
      names = "--label",
      paramLabel = "TEXT",
      description = "lru: the label in the recommended line.")
  private @Nullable String label;

  @Option(
      names = "--internal-enabled",
      description = "Put this option in the recommended line. A trace has no internal requests.")
  private boolean internal;

  @Option(
      names = "--stats-enable-with-id",
      paramLabel = "ID",
      description =
          "Also give the statistics their full names, in --json and the recommended line.")
  private @Nullable String statsId;

  PolicyGrid grid() {
    return new PolicyGrid(policies, samples, hits, bytes, buckets, label, internal, statsId);
  }
}
