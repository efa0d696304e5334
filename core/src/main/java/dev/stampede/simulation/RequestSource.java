package dev.stampede.simulation;

/** The requests to simulate, in order. Called from one thread. */
public interface RequestSource {
  /** Adds exactly one request to the batch, or returns false when there are no more. */
  boolean addNext(Batch batch);
}
