package dev.stampede.cli.load;

import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import dev.stampede.units.Durations;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags with which {@code http} and {@code memcached} describe one workload and how long it
 * runs.
 */
public final class OneLineOptions {
  private static final Duration USUAL_IDLE_TIMEOUT = Duration.ofSeconds(10);

  @Option(
      names = {"-c", "--connections"},
      paramLabel = "N",
      description = "Clients over all nodes: a plan's concurrency. Default: 16.")
  private @Nullable String connections;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Event loops on each node. Default: one a core.")
  private @Nullable String threads;

  @Option(
      names = "--rate",
      paramLabel = "RATE",
      description = "Send on a schedule, as in 500/s. Without it, each client waits for its reply.")
  private @Nullable String rate;

  @Option(
      names = "--arrival",
      paramLabel = "CHOICE",
      description = "The schedule's spacing: poisson (the default), even or etc.")
  private @Nullable String arrival;

  @Option(
      names = "--think-time",
      paramLabel = "TIMES",
      description = "A client's pause after each reply, as in 5ms or exp(5ms).")
  private @Nullable String thinkTime;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "How long to measure. Default: 10s, unless --requests is given.")
  private @Nullable String duration;

  @Option(
      names = "--requests",
      paramLabel = "N",
      description = "Stop after exactly this many requests.")
  private @Nullable String requests;

  @Option(
      names = "--until",
      paramLabel = "EXPR",
      description =
          "End early once this holds, as in 'p99 +- 5%%'. --duration is then the limit: by default 5min.")
  private @Nullable String until;

  @Option(names = "--warmup", paramLabel = "TIME", description = "Run this long first, unmeasured.")
  private @Nullable String warmup;

  @Option(
      names = "--pipeline",
      paramLabel = "N",
      description = "Requests in flight on each connection. Default: 1.")
  private @Nullable String pipeline;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "How long a request waits for its reply. Default: 5s.")
  private @Nullable String timeout;

  @Option(
      names = "--idle-timeout",
      paramLabel = "TIME",
      description =
          "Abort when the target is silent this long, or none. Default: 10s, or --timeout if longer.")
  private @Nullable String idleTimeout;

  /**
   * A plan of one workload, named for its section, such as "http". The command fills in {@code
   * workloads.0.SECTION}.
   */
  public PlanBuilder builder(String section) {
    return builder(section, "duration", until == null ? "10s" : "5min");
  }

  /** The same, with the goal that holds when no flag gives one. */
  public PlanBuilder builder(String section, String usualGoal, String usualValue) {
    String place = "stampede " + section;
    PlanBuilder builder =
        PlanBuilder.empty(place)
            .set("name", section, place)
            .set("threads", threads, "--threads")
            .set(
                "idle_timeout",
                idleTimeout == null && outlastsIdleTimeout() ? timeout : idleTimeout,
                "--idle-timeout")
            .set("workloads.0.name", section, place)
            .set("workloads.0.concurrency", connections, "--connections")
            .set("workloads.0.rate", rate, "--rate")
            .set("workloads.0.arrival", arrival, "--arrival")
            .set("workloads.0.think_time", thinkTime, "--think-time")
            .set("workloads.0.timeout", timeout, "--timeout")
            .set("workloads.0." + section, Map.of(), place)
            .set("workloads.0." + section + ".pipeline", pipeline, "--pipeline");
    if (warmup != null && !isZero(warmup)) {
      builder.add(
          "phases", Map.of("name", "warmup", "duration", warmup, "measured", false), "--warmup");
    }
    return builder
        .add(
            "phases",
            duration == null && requests == null
                ? Map.of("name", "main", usualGoal, usualValue)
                : Map.of("name", "main"),
            place)
        .set("phases.main.duration", duration, "--duration")
        .set("phases.main.requests", requests, "--requests")
        .set("phases.main.until", until, "--until");
  }

  /** What {@code --warmup} says, if it was given. */
  public @Nullable String warmup() {
    return warmup;
  }

  private static boolean isZero(String time) {
    return time.strip().matches("0+(\\.0+)?\\h*\\p{L}*");
  }

  private boolean outlastsIdleTimeout() {
    try {
      return timeout != null && Durations.parse(timeout).compareTo(USUAL_IDLE_TIMEOUT) > 0;
    } catch (InputException e) {
      throw e.at("--timeout");
    }
  }
}
