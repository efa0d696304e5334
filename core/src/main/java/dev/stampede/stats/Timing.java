package dev.stampede.stats;

/** The three times kept for each request. */
public enum Timing {
  /** From the scheduled instant to the end of the reply. */
  RESPONSE,
  /** From the send to the end of the reply. */
  SERVICE,
  /** From the scheduled instant to the send. */
  SEND_LAG
}
