package dev.stampede.api.internal.embedding;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Knows the threads that some work gave rise to, and can wait for their end. A new thread joins the
 * group of the one that made it, so the work runs in a group of its own.
 */
public final class ThreadScope {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /**
   * The group may also hold a listener's threads, and those that the JDK and Netty share among all
   * their users.
   */
  private static final Pattern OWN =
      Pattern.compile("(stampede|trace|target-counters|origin|memcached)-.*");

  private final ThreadGroup group = new ThreadGroup("stampede");

  /** Starts work on a new thread. */
  public <T> CompletableFuture<T> start(Supplier<T> work) {
    return CompletableFuture.supplyAsync(
        work,
        task -> {
          Thread thread = new Thread(group, task, "stampede-library");
          thread.setDaemon(true);
          thread.start();
        });
  }

  /** Does work on a new thread, and returns or throws what it does. */
  public <T> T call(Supplier<T> work) {
    try {
      return start(work).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  public void run(Runnable work) {
    var unused =
        call(
            () -> {
              work.run();
              return true;
            });
  }

  /** Waits up to ten seconds for the threads to end, even if this one is interrupted. */
  public void awaitEnd() {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    boolean interrupted = false;
    for (Optional<Thread> thread = anyAlive();
        thread.isPresent() && deadline - System.nanoTime() > 0;
        thread = anyAlive()) {
      try {
        TimeUnit.NANOSECONDS.timedJoin(thread.get(), deadline - System.nanoTime());
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private Optional<Thread> anyAlive() {
    Thread[] threads = new Thread[2 * group.activeCount() + 1];
    return Stream.of(threads)
        .limit(group.enumerate(threads))
        .filter(thread -> OWN.matcher(thread.getName()).matches())
        .findAny();
  }
}
