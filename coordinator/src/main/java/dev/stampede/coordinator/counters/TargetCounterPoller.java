package dev.stampede.coordinator.counters;

import dev.stampede.plan.Plan;
import dev.stampede.results.Interval;
import dev.stampede.results.TargetCounters;
import dev.stampede.schedule.Timeline;
import dev.stampede.transport.Resolver;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * Reads a plan's target counters before the run, as each phase ends, and once the last reply is in.
 * In between it samples them for the charts. Its methods return at once; its state belongs to a
 * thread of its own.
 */
public final class TargetCounterPoller {
  private static final ThreadFactory THREADS = new DefaultThreadFactory("target-counters", true);

  /** A sample is taken this long before its second ends, so that it goes out with that interval. */
  private static final long LEAD_NANOS = 100_000_000;

  private final Plan plan;
  private final List<SourceReadings> sources;
  private final ScheduledThreadPoolExecutor clock = new ScheduledThreadPoolExecutor(1, THREADS);

  private final Map<Integer, Map<String, TargetCounters.Reading>> byPhase = new HashMap<>();
  private Optional<Timeline> timeline = Optional.empty();
  private long origin;
  private int phase;

  public TargetCounterPoller(Plan plan, Resolver resolver) {
    this.plan = plan;
    this.sources =
        plan.targetCounters().stream()
            .map(source -> new SourceReadings(source, plan, resolver.with(plan.resolve()), THREADS))
            .toList();
    clock.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  /** Takes the first reading, and yields the reason if that fails. */
  public CompletableFuture<Optional<String>> begin() {
    return CompletableFuture.supplyAsync(
        () -> forEachSource(SourceReadings::begin).stream().flatMap(Optional::stream).findFirst(),
        clock);
  }

  /** The phases' ends have become known or have moved. The origin is on {@code System.nanoTime}. */
  public void follow(long runOrigin, Timeline changed) {
    clock.execute(
        () -> {
          origin = runOrigin;
          if (timeline.isEmpty()) {
            sources.forEach(this::startSampling);
          }
          timeline = Optional.of(changed);
          advance();
        });
  }

  /** An interval with the samples that have been taken since the one before. */
  public Interval withSamples(Interval interval) {
    return sources.isEmpty()
        ? interval
        : interval.with(sources.stream().flatMap(source -> source.takeSamples().stream()).toList());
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

          return new TargetCounters(
              byPhase, sources.stream().flatMap(source -> source.finish().stream()).toList());
        },
        clock);
  }

  private void startSampling(SourceReadings source) {
    long every = source.every().toNanos();
    if (every > 0) {
      scheduleSample(source, origin - LEAD_NANOS, every);
    }
  }

  /** Samples that fell due while a phase's end was being read are left out. */
  private void scheduleSample(SourceReadings source, long due, long every) {
    var unused =
        clock.schedule(
            () -> {
              long now = System.nanoTime();
              timeline.ifPresent(
                  known -> {
                    source.sample(known.end(phase) - Math.max(0, now - origin));
                    scheduleSample(source, due + ((now - due) / every + 1) * every, every);
                  });
            },
            due - System.nanoTime(),
            TimeUnit.NANOSECONDS);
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
    String name = plan.phases().get(phase).name();
    List<Optional<TargetCounters.Reading>> results = forEachSource(source -> source.endPhase(name));
    Map<String, TargetCounters.Reading> readings = new LinkedHashMap<>();
    for (int i = 0; i < sources.size(); i++) {
      String source = sources.get(i).name();
      results.get(i).ifPresent(reading -> readings.put(source, reading));
    }
    byPhase.put(phase++, readings);
  }

  /** The sources are read side by side, so that a slow one does not shift the others' instants. */
  private <T> List<T> forEachSource(Function<SourceReadings, CompletableFuture<T>> action) {
    List<CompletableFuture<T>> running = sources.stream().map(action).toList();
    return running.stream().map(CompletableFuture::join).toList();
  }
}
