package dev.stampede.promotion.policy;

/** Which object leaves a full cache. */
public enum Eviction {
  /** The one requested least recently. */
  LRU,
  /** The one written first. */
  FIFO
}
