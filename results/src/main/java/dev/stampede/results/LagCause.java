package dev.stampede.results;

import static java.lang.String.format;
import static java.util.Locale.ROOT;

import dev.stampede.stats.Health;
import dev.stampede.stats.Timing;
import java.util.Optional;

/** The likeliest reason that the generator was late, from a node's health, and what would help. */
record LagCause(String cause, String remedy) {
  /** Pauses that fill this share of the time can reach the 99th percentile. */
  private static final double REACHES_P99 = 0.005;

  /** A compiler has threads of its own, and delays a loop only now and then. */
  private static final double COMPILING = 0.05;

  private static final double BUSY = 0.6;

  /** For the lag that is in the measured times, on the node that had most. */
  static LagCause ofOwnLag(FinishedRun run) {
    int node = run.worstNode(each -> run.totals().measuredOn(each).times(Timing.OWN_LAG).getMean());
    Health health = run.totals().measuredHealthOf(node);
    double seconds = run.measuredSeconds();
    String name = "node " + run.nodes().get(node).name();
    return pause(name, health, REACHES_P99 * seconds)
        .or(() -> saturation(name, Math.min(1, health.busySeconds() / Math.max(1, seconds))))
        .orElseGet(
            () ->
                health.compileSeconds() > COMPILING * seconds
                    ? new LagCause(
                        format(
                            ROOT, "%s spent %.1f s compiling code", name, health.compileSeconds()),
                        "Warm up for longer (--jit-warmup or --warmup), and keep other programs off its cores.")
                    : new LagCause(
                        "an event loop on " + name + " was woken late or waited for a core",
                        "Give it a core that nothing else uses (--pin), away from the target."));
  }

  /** For lateness past the plan's limit, as the end of a sentence. */
  static String pastLimit(FinishedRun run, int node) {
    double enough =
        Math.max(run.plan().maxLag().toNanos() / 1e9, 0.05 * run.timeline().end() / 1e9);
    String name = "node " + run.nodes().get(node).name();
    return pause(name, run.totals().healthOf(node), enough)
        .map(LagCause::cause)
        .or(
            () ->
                saturation(name, run.totals().busyShare(node, run.timeline()))
                    .map(busy -> busy.cause + "; add threads or nodes"))
        .orElse(
            "an event loop on "
                + name
                + " was blocked or paused, or waited for a file such as a trace");
  }

  private static Optional<LagCause> pause(String node, Health health, double enough) {
    Double throttled = health.throttledSeconds();
    if (throttled != null && throttled > enough && throttled > health.gcSeconds()) {
      return Optional.of(
          new LagCause(
              node + " was throttled by its cgroup's CPU limit for " + seconds(throttled),
              "Raise that limit, or remove it."));
    }
    return health.gcSeconds() > enough
        ? Optional.of(
            new LagCause(
                node + " spent " + seconds(health.gcSeconds()) + " in garbage collection",
                "Give it a larger heap, or add nodes."))
        : Optional.empty();
  }

  private static Optional<LagCause> saturation(String node, double busy) {
    return busy > BUSY
        ? Optional.of(
            new LagCause(
                format(
                    ROOT, "%s was short of CPU, with an event loop %.0f%% busy", node, 100 * busy),
                "Add threads or nodes."))
        : Optional.empty();
  }

  private static String seconds(double seconds) {
    return seconds < 0.1 ? format(ROOT, "%.0f ms", 1e3 * seconds) : format(ROOT, "%.1f s", seconds);
  }
}
