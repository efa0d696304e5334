package dev.stampede.api;

import dev.stampede.api.internal.embedding.LibraryWording;
import dev.stampede.api.internal.embedding.ThreadScope;
import dev.stampede.coordinator.Viewer;
import dev.stampede.plan.Plan;
import dev.stampede.results.Interval;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A run, campaign or search that has been started. Any thread may call it.
 *
 * @param <R> its result
 */
public final class Execution<R> {
  private final ThreadScope threads;
  private final Runnable interrupt;
  private final ExecutionOptions options;
  private final CompletableFuture<R> result = new CompletableFuture<>();
  private final CompletableFuture<Boolean> over = result.handle((value, fault) -> true);
  private volatile @Nullable Throwable listenerFault;

  Execution(ThreadScope threads, Runnable interrupt, ExecutionOptions options) {
    this.threads = threads;
    this.interrupt = interrupt;
    this.options = options;
  }

  /**
   * Asks it to end early, unless it is over. {@link #await()} then gives an aborted result with the
   * figures so far.
   */
  public synchronized void stop() {
    if (!result.isDone()) {
      threads.run(interrupt);
    }
  }

  /** Whether it is over, so that {@link #await()} will not wait. */
  public boolean isDone() {
    return result.isDone();
  }

  /**
   * Waits for the result. If this thread is interrupted, it stops the execution, waits for the
   * aborted result, and leaves the thread interrupted.
   *
   * @throws InvalidInputException if the nodes or the coordinator refused the plan
   * @throws CoordinatorUnreachableException if the coordinator could not be given the plan
   * @throws StampedeException if a listener threw, or a campaign or search could not be saved
   */
  public R await() {
    awaitEnd();
    try {
      return result.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof StampedeException known
          ? known
          : new StampedeException("Stampede hit an internal fault.", e.getCause());
    }
  }

  /**
   * Waits as {@link #await()} does, but no longer than a limit. It is then empty, and the execution
   * goes on.
   */
  public Optional<R> await(Duration limit) {
    return awaitEnd(TimeUnit.NANOSECONDS.convert(limit)) ? Optional.of(await()) : Optional.empty();
  }

  void awaitEnd() {
    var unused = awaitEnd(Long.MAX_VALUE);
  }

  private boolean awaitEnd(long nanos) {
    try {
      return over.get(nanos, TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      return false;
    } catch (InterruptedException | ExecutionException e) {
      stop();
      over.join();
      Thread.currentThread().interrupt();
      return true;
    }
  }

  void start(Callable<R> work) {
    var unused = threads.start(() -> StampedeException.translating(work)).whenComplete(this::end);
  }

  Viewer viewer(Plan plan) {
    return new Viewer() {
      @Override
      public void interval(Interval interval) {
        interval.sample().notes().forEach(Execution.this::say);
        tell(options.intervals, new IntervalStats(plan, interval));
      }
    };
  }

  void say(String message) {
    tell(options.messages, LibraryWording.of(message));
  }

  /** It shares a lock with {@link #stop}, so that a late stop cannot reach the next execution. */
  private synchronized void end(@Nullable R value, @Nullable Throwable fault) {
    if (listenerFault != null) {
      result.completeExceptionally(
          new StampedeException("A listener threw " + listenerFault, listenerFault));
    } else if (fault != null) {
      result.completeExceptionally(fault);
    } else {
      result.complete(value);
    }
  }

  private <T> void tell(Consumer<T> listener, T news) {
    if (listenerFault == null) {
      try {
        listener.accept(news);
      } catch (RuntimeException | Error e) {
        listenerFault = e;
        // Not on this thread, which may be the one that a stop is waiting for.
        var unused =
            threads.start(
                () -> {
                  stop();
                  return true;
                });
      }
    }
  }
}
