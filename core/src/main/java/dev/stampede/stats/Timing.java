package dev.stampede.stats;

/** The times that are kept. Every request has the first three. */
public enum Timing {
  /** From the scheduled instant to the end of the reply. */
  RESPONSE,
  /** From the send to the end of the reply. */
  SERVICE,
  /** From the scheduled instant to the send. */
  SEND_LAG,
  /** From a multi-get's scheduled instant to the end of the last reply, over all its servers. */
  MULTI_GET
}
