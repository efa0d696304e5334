package dev.stampede.plan;

/** How the requests of an open loop are spaced. */
public enum Arrival {
  POISSON,
  EVEN,
  /** Burstier than Poisson: the gaps measured at Facebook's ETC pool. */
  ETC
}
