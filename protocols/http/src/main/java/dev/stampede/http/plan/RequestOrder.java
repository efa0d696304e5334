package dev.stampede.http.plan;

/** How the next of a list of requests is chosen. */
public enum RequestOrder {
  /** At random, in proportion to the weights. */
  WEIGHTED,
  /** From the first to the last, and then from the top again. */
  SEQUENTIAL
}
