package dev.stampede.shard;

/**
 * Tells how much of a request's send lag was the generator's doing. That is all of it, except the
 * time for which the loop knew of the request and had no free client for it. Instants are
 * nanoseconds from the run's start.
 */
final class OwnLag {
  private long readySince;
  private long heldFrom;
  private long heldUntil;
  private long held;
  private boolean saturated;

  /** A client became free at this instant, when none was. */
  void clientFreed(long instant) {
    readySince = instant;
  }

  /** Clients waited between these instants for the generator's own work off the loop. */
  void heldUp(long from, long until) {
    held += until - Math.max(from, heldUntil);
    heldFrom = from;
    heldUntil = until;
  }

  /** The nanoseconds for which clients were held up since the last call. */
  long takeHeldUp() {
    long nanos = held;
    held = 0;
    return nanos;
  }

  /**
   * The clients of a loop with no time to spare are busy because it has yet to read their replies.
   */
  void saturated(boolean saturated) {
    this.saturated = saturated;
  }

  /** Of an arrival that is sent now. */
  long ofSent(long due, long noticed, long now) {
    return Math.min(now - due, ofUnsent(due, noticed, now) + now - Math.max(noticed, readySince));
  }

  /** Of an arrival that still has no client. */
  long ofUnsent(long due, long noticed, long now) {
    return saturated
        ? now - due
        : noticed - due + Math.max(0, heldUntil - Math.max(noticed, heldFrom));
  }
}
