package dev.stampede.cli.load;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Holds the JVM open after SIGINT or SIGTERM until this is closed, so that a command can stop in
 * good order and print what it has. The JVM then exits with 130 or 143 by itself.
 */
public final class Interruption implements AutoCloseable {
  private static final Duration LONGEST_HOLD = Duration.ofSeconds(30);

  private final CompletableFuture<Void> signalled = new CompletableFuture<>();
  private final CompletableFuture<@Nullable Void> closed = new CompletableFuture<>();
  private final Thread hook = new Thread(this::hold, "stampede-interrupt");

  public Interruption() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Runs this when a signal comes, or now if one has. */
  public void onSignal(Runnable action) {
    var unused = signalled.thenRun(action);
  }

  /** Blocks until a signal comes, or until this thread is interrupted. */
  public void await() {
    try {
      signalled.get();
    } catch (InterruptedException | ExecutionException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    closed.complete(null);
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The JVM is exiting on a signal, which is what the hook was there for.
    }
  }

  private void hold() {
    signalled.complete(null);
    closed.completeOnTimeout(null, LONGEST_HOLD.toMillis(), TimeUnit.MILLISECONDS).join();
  }
}
