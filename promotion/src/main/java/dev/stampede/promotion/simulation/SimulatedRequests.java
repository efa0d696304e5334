package dev.stampede.promotion.simulation;

import java.util.List;

/** The requests to simulate, in order. Called from one thread. */
public interface SimulatedRequests extends AutoCloseable {
  /** Adds exactly one request to the batch, or returns false when there are no more. */
  boolean addNext(Batch batch);

  /** How many lines of input so far held no request. */
  default long skippedLines() {
    return 0;
  }

  /** How the input was read, as lines of text. */
  default List<String> description() {
    return List.of();
  }

  /** What the user should know about the requests so far. */
  default List<String> warnings() {
    return List.of();
  }

  @Override
  default void close() {}
}
