package dev.stampede.http.client;

import org.jspecify.annotations.Nullable;

/** Where a workload's clients get their requests. It never blocks, and any loop may call it. */
@FunctionalInterface
interface RequestSource {
  /** The next request, or null when none is ready yet. */
  @Nullable PreparedRequest poll();

  /** Runs a task once, on any thread, when {@link #poll} is worth calling again. */
  default void whenReady(Runnable task) {
    task.run();
  }
}
