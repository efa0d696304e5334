package dev.stampede.stats;

/** The times that are kept. Every request has the first three. Messages hold them in this order. */
public enum Timing {
  /** From the scheduled instant to the end of the reply. */
  RESPONSE,
  /** From the send to the end of the reply. */
  SERVICE,
  /** From the scheduled instant to the send. */
  SEND_LAG,
  /** From a multi-get's scheduled instant to the end of the last reply, over all its servers. */
  MULTI_GET,
  /** From the scheduled instant to the first byte of the reply. */
  FIRST_BYTE,
  /** From the start of a connection to its being established, before any TLS. */
  CONNECT,
  /** From an established connection to the end of its TLS handshake. */
  HANDSHAKE,
  /** The part of an open loop's send lag that was the generator's doing. */
  OWN_LAG,
  /** An open loop's response time less its own lag. */
  NET_RESPONSE
}
