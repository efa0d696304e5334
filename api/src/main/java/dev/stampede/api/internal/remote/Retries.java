package dev.stampede.api.internal.remote;

import dev.stampede.api.internal.run.ApiUnreachableException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Tries a call to the coordinator again, for as long as it might be restarting. */
public final class Retries {
  /** How long a client that has been in touch waits for the coordinator to come back. */
  public static final Duration USUAL = Duration.ofSeconds(20);

  private static final long PAUSE_MILLIS = 500;

  private Retries() {}

  /**
   * Throws the last {@link ApiUnreachableException} once the patience is used up, or the user gives
   * up.
   */
  public static <T> T within(Duration patience, BooleanSupplier givenUp, Supplier<T> call) {
    long start = System.nanoTime();
    while (true) {
      try {
        return call.get();
      } catch (ApiUnreachableException e) {
        if (System.nanoTime() - start >= patience.toNanos()
            || givenUp.getAsBoolean()
            || Thread.currentThread().isInterrupted()) {
          throw e;
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS));
      }
    }
  }
}
