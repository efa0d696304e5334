package dev.stampede.node;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.supplyAsync;

import dev.stampede.driver.DriverFactory;
import dev.stampede.driver.WarmupScript;
import dev.stampede.input.InputException;
import dev.stampede.plan.Goal;
import dev.stampede.plan.Plan;
import dev.stampede.plan.TransportChoice;
import dev.stampede.plan.Workload;
import dev.stampede.units.Durations;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/**
 * Runs each workload's request path against a stub until the JIT compiler has gone quiet, or the
 * time for that is used up. Otherwise a run's first requests would wait for classes to load and be
 * compiled, and that would pass for the target's latency. The target sees none of it, and none of
 * it is counted. A JVM remembers what it has warmed, so a standing node does it once.
 */
public final class JitWarmup {
  /** A system property that replaces {@link #LONGEST}, for tests that start many JVMs. */
  private static final String LONGEST_PROPERTY = "stampede.warmup.longest";

  private static final Duration SHORTEST = Duration.ofMillis(150);
  static final Duration LONGEST = Duration.ofSeconds(3);
  private static final Duration ROUND = Duration.ofMillis(400);

  /** A round in which the compilers took less than this share found next to nothing new. */
  private static final double QUIET_SHARE = 0.02;

  /** One compilation can outlast a round, and counts only when it is done. */
  private static final int QUIET_ROUNDS = 2;

  private static final Duration FOR_GOOD = Duration.ofDays(1);
  private static final Endpoint ANY_STUB = new Endpoint("127.0.0.1", 1);

  /** For each path, how long it will have been warmed when all that has been started is over. */
  private static final Map<CodePath, CompletableFuture<Duration>> WARMED =
      new ConcurrentHashMap<>();

  private record CodePath(Map<String, Object> section, TransportChoice transport) {}

  private JitWarmup() {}

  /** Starts what a plan still needs. A warm-up that fails is only a slower start. */
  public static CompletableFuture<Void> runOnce(Plan plan) {
    String lowered = System.getProperty(LONGEST_PROPERTY);
    Duration allowed = allowed(plan, lowered == null ? LONGEST : Durations.parse(lowered));
    List<CompletableFuture<Duration>> needed = new ArrayList<>();
    for (Workload workload : allowed.isZero() ? List.<Workload>of() : plan.workloads()) {
      WarmupScript script = DriverFactory.of(workload.traffic()).warmup(workload.traffic());
      if (script != null) {
        needed.add(
            WARMED.compute(
                new CodePath(script.section(ANY_STUB), plan.transport()),
                (path, before) ->
                    (before != null ? before : completedFuture(Duration.ZERO))
                        .thenCompose(
                            warmed ->
                                warmed.compareTo(allowed) >= 0
                                    ? completedFuture(warmed)
                                    : supplyAsync(
                                        () -> warm(script, path, workload, warmed, allowed),
                                        JitWarmup::aside))));
      }
    }
    return CompletableFuture.allOf(needed.toArray(CompletableFuture<?>[]::new));
  }

  /**
   * What the plan says. Otherwise a moment for a closed loop, whose own load soon does the rest,
   * and with a rate up to half of the run's length.
   */
  static Duration allowed(Plan plan, Duration longest) {
    if (plan.jitWarmup() != null) {
      return plan.jitWarmup();
    }
    double rate = plan.workloads().stream().mapToDouble(JitWarmup::rate).sum();
    if (rate == 0) {
      return SHORTEST;
    }
    double half =
        plan.phases().stream().mapToDouble(phase -> seconds(phase.goal(), rate)).sum() / 2;

    return Duration.ofMillis(
        Math.min(longest.toMillis(), Math.max(SHORTEST.toMillis(), (long) (half * 1e3))));
  }

  /** The rate of a log is not known here, so it is taken to be modest. */
  private static double rate(Workload workload) {
    if (workload.rate() != null) {
      return workload.rate().perSecond();
    }
    return workload.openLoop() ? 1_000 : 0;
  }

  private static double seconds(Goal goal, double rate) {
    double counted = goal.preload() ? 0 : goal.allowance(0) / rate;
    return goal.duration() == null ? counted : Math.min(counted, goal.duration().toMillis() / 1e3);
  }

  /** Goes on from one length of warm-up to another, and says which it stands at. */
  private static Duration warm(
      WarmupScript script, CodePath path, Workload workload, Duration warmed, Duration allowed) {
    Duration left = allowed.minus(warmed);
    long end = System.nanoTime() + left.toNanos();
    try (WarmupRun run = new WarmupRun(script, path.transport(), !workload.openLoop())) {
      int quiet = 0;
      // The first round is made however long the stub took to start, since it loads the classes.
      Duration round = Collections.min(List.of(left, SHORTEST));
      while (round.toMillis() > 0) {
        double compiled = ProcessHealth.compileSeconds();
        run.run(round);
        compiled = ProcessHealth.compileSeconds() - compiled;
        quiet = compiled * 1e3 < QUIET_SHARE * round.toMillis() ? quiet + 1 : 0;
        if (quiet == QUIET_ROUNDS) {
          return FOR_GOOD;
        }
        round = Collections.min(List.of(Duration.ofNanos(end - System.nanoTime()), ROUND));
      }
    } catch (IOException | GeneralSecurityException | InputException | CompletionException e) {
      // The real run meets the same obstacle, and names it.
    }
    return allowed;
  }

  private static void aside(Runnable work) {
    // SLF4J complains on the console if Netty, in the new thread, sets it up while Akka does.
    var unused = LoggerFactory.getILoggerFactory();
    Thread thread = new Thread(work, "stampede-warmup");
    thread.setDaemon(true);
    thread.start();
  }
}
