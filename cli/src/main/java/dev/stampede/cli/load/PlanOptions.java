package dev.stampede.cli.load;

import dev.stampede.document.PlanBuilder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that change a plan, whichever command made it. */
public final class PlanOptions {
  @Option(
      names = "--threshold",
      paramLabel = "EXPR",
      description = "Fail unless this holds, as in 'p99 < 5ms'. Repeatable.")
  private List<String> thresholds = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of every random choice. Default: 1.")
  private @Nullable String seed;

  @Option(names = "--name", paramLabel = "NAME", description = "The run's name.")
  private @Nullable String name;

  @Option(
      names = "--transport",
      paramLabel = "CHOICE",
      description = "auto (the default), io_uring, epoll or nio.")
  private @Nullable String transport;

  @Option(names = "--pin", description = "Keep each event loop on a core of its own (Linux).")
  private boolean pin;

  @Option(
      names = "--jit-warmup",
      paramLabel = "TIME",
      description =
          "The longest that a node warms its JIT compiler before the run. Default: 3s with a rate, else 150ms.")
  private @Nullable String jitWarmup;

  @Option(
      names = "--no-gather",
      description = "Wake for every reply, however busy. It costs more CPU.")
  private boolean noGather;

  @Option(
      names = "--max-lag",
      paramLabel = "TIME",
      description = "How late the generator may be before the run is invalid. Default: 250ms.")
  private @Nullable String maxLag;

  @Option(
      names = "--on-node-loss",
      paramLabel = "CHOICE",
      description = "abort (the default), or continue with the other nodes.")
  private @Nullable String onNodeLoss;

  @Mixin private ResolveOptions resolve = new ResolveOptions();

  @Mixin private CounterOptions counters = new CounterOptions();

  @Mixin private Overrides overrides = new Overrides();

  /** Applies the flags to the builder, and returns it. */
  public PlanBuilder fill(PlanBuilder builder) {
    builder
        .set("seed", seed, "--seed")
        .set("name", name, "--name")
        .set("transport", transport, "--transport")
        .set("pin", pin ? "true" : null, "--pin")
        .set("gather", noGather ? "false" : null, "--no-gather")
        .set("on_node_loss", onNodeLoss, "--on-node-loss")
        .set("jit_warmup", jitWarmup, "--jit-warmup")
        .set("max_lag", maxLag, "--max-lag");
    thresholds.forEach(threshold -> builder.add("thresholds", threshold, "--threshold"));
    resolve.fill(builder);
    counters.fill(builder);
    return overrides.fill(builder);
  }
}
