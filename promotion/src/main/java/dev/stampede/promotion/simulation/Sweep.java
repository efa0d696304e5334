package dev.stampede.promotion.simulation;

import dev.stampede.input.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Every admission on every cache, with admit-everything first on each. The source is read once:
 * while the caches play one batch in parallel, the next is being filled.
 *
 * @param warmUp how many requests come before those that are counted
 * @param limit the most requests to count
 */
public record Sweep(
    List<CacheShape> caches, List<Admission> admissions, long warmUp, long limit, long seed) {
  public static final int MAX_SETTINGS = 2000;

  public Sweep {
    caches = List.copyOf(caches);
    admissions = List.copyOf(admissions);
    if (!admissions.isEmpty() && caches.stream().anyMatch(CacheShape::maySample)) {
      throw new IllegalArgumentException("a policy must see every key");
    }
    checkSize(caches.size() * (admissions.size() + 1.0));
  }

  /** Refuses more combinations than a sweep can have. */
  public static void checkSize(double settings) {
    if (settings > MAX_SETTINGS) {
      throw new InputException(
          "the lists give more than the limit of " + MAX_SETTINGS + " settings. Shorten one.");
    }
  }

  /** The outcomes, which do not depend on the number of threads. */
  public List<SimulationResult> run(SimulatedRequests source, int threads) {
    ExecutorService workers = Executors.newFixedThreadPool(threads);
    try {
      return simulate(source, threads == 1 ? Runnable::run : workers);
    } catch (CompletionException | OutOfMemoryError e) {
      if (e instanceof OutOfMemoryError || e.getCause() instanceof OutOfMemoryError) {
        throw new InputException(
            "the simulated caches do not fit in memory. Try fewer settings at once, or a larger heap:"
                + " STAMPEDE_JAVA_OPTS=-Xmx8g.");
      }
      throw e;
    } finally {
      workers.shutdownNow();
    }
  }

  private List<SimulationResult> simulate(SimulatedRequests source, Executor workers) {
    List<SimulatedCache> simulated = new ArrayList<>();
    for (CacheShape cache : caches) {
      simulated.add(new SimulatedCache(cache, new Admission.Everything(), seed));
      admissions.forEach(admission -> simulated.add(new SimulatedCache(cache, admission, seed)));
    }
    play(source, warmUp, simulated, workers);
    simulated.forEach(SimulatedCache::endWarmUp);
    RequestTotals totals = play(source, limit, simulated, workers);
    return simulated.stream().map(cache -> cache.outcome(totals)).toList();
  }

  private static RequestTotals play(
      SimulatedRequests source, long requests, List<SimulatedCache> caches, Executor workers) {
    Batch[] batches = {new Batch(), new Batch()};
    CompletableFuture<Void> playing = CompletableFuture.allOf();
    long left = requests;
    int turn = 0;
    RequestTotals totals = RequestTotals.NONE;
    Batch batch;
    do {
      batch = batches[turn];
      turn = 1 - turn;
      fill(batch, source, left);
      left -= batch.length;
      totals = totals.plus(batch);
      playing.join();
      playing = start(batch, caches, workers);
    } while (batch.length == Batch.CAPACITY);
    playing.join();
    return totals;
  }

  private static void fill(Batch batch, SimulatedRequests source, long most) {
    batch.length = 0;
    boolean more = true;
    while (more && batch.length < Math.min(most, Batch.CAPACITY)) {
      more = source.addNext(batch);
    }
  }

  private static CompletableFuture<Void> start(
      Batch batch, List<SimulatedCache> caches, Executor workers) {
    return CompletableFuture.allOf(
        caches.stream()
            .map(cache -> CompletableFuture.runAsync(() -> cache.play(batch), workers))
            .toArray(CompletableFuture<?>[]::new));
  }
}
