package dev.stampede.coordinator.counters;

import dev.stampede.coordinator.result.TargetCounters;
import dev.stampede.input.InputException;
import dev.stampede.plan.CounterSource;
import dev.stampede.plan.Plan;
import dev.stampede.protocols.transport.Resolver;
import dev.stampede.schedule.Timeline;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/**
 * Reads a plan's target counters before the run, as each phase ends, and once the last reply is in.
 * Its methods return at once; its state belongs to a thread of its own.
 */
public final class TargetWatch {
  private static final ThreadFactory THREADS = new DefaultThreadFactory("target-counters", true);

  private final Plan plan;
  private final Resolver resolver;
  private final ScheduledThreadPoolExecutor clock = new ScheduledThreadPoolExecutor(1, THREADS);

  // The sources are read side by side, so that a slow one does not shift the others' instants.
  private final ExecutorService readers = Executors.newCachedThreadPool(THREADS);

  private final Map<Integer, Map<String, TargetCounters.Reading>> byPhase = new HashMap<>();
  private final List<String> problems = new ArrayList<>();
  private Map<String, Map<String, BigDecimal>> latest = Map.of();
  private Optional<Timeline> timeline = Optional.empty();
  private long origin;
  private int phase;

  public TargetWatch(Plan plan, Resolver resolver) {
    this.plan = plan;
    this.resolver = resolver;
    clock.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  /** Takes the first reading, and yields the reason if that fails. */
  public CompletableFuture<Optional<String>> begin() {
    return CompletableFuture.supplyAsync(
        () -> {
          List<String> failures = new ArrayList<>();
          latest = readAll("", failures);
          return failures.stream().findFirst();
        },
        clock);
  }

  /** The phases' ends have become known or have moved. The origin is on {@code System.nanoTime}. */
  public void follow(long runOrigin, Timeline changed) {
    clock.execute(
        () -> {
          origin = runOrigin;
          timeline = Optional.of(changed);
          advance();
        });
  }

  /** Takes the last reading, if the run began, and frees the threads. */
  public CompletableFuture<TargetCounters> finish() {
    return CompletableFuture.supplyAsync(
        () -> {
          if (timeline.isPresent()) {
            endPhase();
          }
          timeline = Optional.empty();
          clock.shutdown();
          readers.shutdown();
          return new TargetCounters(byPhase, problems);
        },
        clock);
  }

  private void advance() {
    while (timeline.isPresent() && timeline.get().end(phase) < timeline.get().end()) {
      long wait = timeline.get().end(phase) - (System.nanoTime() - origin);
      if (wait > 0) {
        var unused = clock.schedule(this::advance, wait, TimeUnit.NANOSECONDS);
        return;
      }
      endPhase();
    }
  }

  private void endPhase() {
    Map<String, Map<String, BigDecimal>> before = latest;
    latest = readAll(" at the end of phase " + plan.phases().get(phase).name(), problems);
    Map<String, TargetCounters.Reading> readings = new LinkedHashMap<>();
    latest.forEach(
        (name, end) ->
            Optional.ofNullable(before.get(name))
                .ifPresent(
                    start -> readings.put(name, TargetCounters.Reading.between(start, end))));
    byPhase.put(phase++, readings);
  }

  private record Attempt(
      String source, Map<String, BigDecimal> counters, Optional<String> failure) {}

  private Map<String, Map<String, BigDecimal>> readAll(String when, List<String> failures) {
    List<CompletableFuture<Attempt>> attempts =
        plan.targetCounters().stream()
            .map(source -> CompletableFuture.supplyAsync(() -> read(source, when), readers))
            .toList();
    Map<String, Map<String, BigDecimal>> readings = new LinkedHashMap<>();
    for (CompletableFuture<Attempt> future : attempts) {
      Attempt attempt = future.join();
      attempt
          .failure()
          .ifPresentOrElse(failures::add, () -> readings.put(attempt.source(), attempt.counters()));
    }
    return readings;
  }

  private Attempt read(CounterSource source, String when) {
    try {
      return new Attempt(
          source.name(), new CounterReader(source, resolver).read(), Optional.empty());
    } catch (IOException | InputException e) {
      return new Attempt(
          source.name(),
          Map.of(),
          Optional.of(
              "Cannot read counters from "
                  + source.describe()
                  + when
                  + ": "
                  + e.getMessage()
                  + "."));
    }
  }
}
