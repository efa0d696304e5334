package dev.stampede.coordinator.counters;

import dev.stampede.counters.CounterReader;
import dev.stampede.counters.CounterReaderFactory;
import dev.stampede.plan.CounterSelector;
import dev.stampede.plan.CounterSource;
import dev.stampede.plan.Plan;
import dev.stampede.results.CounterSample;
import dev.stampede.results.TargetCounters;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/** Takes one source's readings in order, on a thread of its own. Any thread may call it. */
final class SourceReadings {
  private final CounterHistory history;
  private final ExecutorService thread;
  private final Duration every;
  private final List<String> notes = new ArrayList<>();
  private final AtomicBoolean sampling = new AtomicBoolean();
  private final AtomicReference<List<CounterSample>> fresh = new AtomicReference<>(List.of());
  private volatile long sampleNanos;

  SourceReadings(CounterSource source, Plan plan, Resolver resolver, ThreadFactory threads) {
    CounterReader reader = CounterReaderFactory.of(source).reader(source, plan, resolver);
    this.history =
        new CounterHistory(
            source, reader, new ChartedCounters(CounterSelector.allOf(plan, source)));
    this.thread = Executors.newSingleThreadExecutor(threads);
    boolean amidLoad =
        source.every() == null && reader.hidesFootprint() && sharesPort(source, plan);
    this.every = Objects.requireNonNullElse(source.every(), Duration.ofSeconds(amidLoad ? 0 : 1));
    if (amidLoad) {
      notes.add(
          "\""
              + source.name()
              + "\" has no chart: it is on the port under load, where each sample would count as a request."
              + " \"every: 1s\" samples it all the same.");
    }
  }

  String name() {
    return history.name();
  }

  /** The time between samples, or zero for none. */
  Duration every() {
    return every;
  }

  CompletableFuture<Optional<String>> begin() {
    return CompletableFuture.supplyAsync(() -> history.begin(!every.isZero()), thread);
  }

  CompletableFuture<Optional<TargetCounters.Reading>> endPhase(String phase) {
    return CompletableFuture.supplyAsync(() -> history.endPhase(phase), thread);
  }

  /**
   * Begins a sample, unless the last is still being taken or this one would delay a phase's end.
   */
  void sample(long nanosLeftInPhase) {
    if (sampleNanos < nanosLeftInPhase && sampling.compareAndSet(false, true)) {
      thread.execute(
          () -> {
            long start = System.nanoTime();
            List<CounterSample> taken = history.sample();
            fresh.accumulateAndGet(taken, CounterSample::joined);
            sampleNanos = System.nanoTime() - start;
            sampling.set(false);
          });
    }
  }

  /** The samples since this was last called. */
  List<CounterSample> takeSamples() {
    return fresh.getAndSet(List.of());
  }

  /** Frees the thread, and returns the notes on this source. */
  List<String> finish() {
    CompletableFuture<List<String>> problems =
        CompletableFuture.supplyAsync(history::problems, thread);
    thread.shutdown();
    return Stream.concat(problems.join().stream(), notes.stream()).toList();
  }

  /** By the port alone, since one host has many names. */
  private static boolean sharesPort(CounterSource source, Plan plan) {
    Endpoint page = source.address().endpoint();
    return page != null
        && plan.workloads().stream()
            .flatMap(workload -> workload.traffic().endpoints().stream())
            .anyMatch(target -> target.port() == page.port());
  }
}
