package dev.stampede.coordinator;

import dev.stampede.input.InputException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * When, and on how many nodes, a plan is to run.
 *
 * @param nodes how many nodes it waits for and runs on, or null for all that are there
 * @param patience how long it waits for them, once its turn has come
 * @param pause how long the cluster stays idle before that
 */
public record RunOptions(@Nullable Integer nodes, Duration patience, Duration pause) {
  public static final int MOST_NODES = 1_000;
  public static final Duration USUAL_PATIENCE = Duration.ofMinutes(2);

  public RunOptions {
    if (nodes != null) {
      InputException.checkRange("nodes", nodes, 1, MOST_NODES);
    }
  }
}
