package dev.stampede.plan;

/** What a run does when it loses a node. What the node had reported is kept either way. */
public enum NodeLoss {
  ABORT,
  /** The other nodes take over its clients, and the run is marked invalid. */
  CONTINUE
}
