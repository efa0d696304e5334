package dev.stampede.shard;

/**
 * Tells how much of a request's send lag was the generator's doing. That is all of it, except a
 * wait for a client that the target kept busy. The queue that a stall of the loop leaves behind is
 * the generator's too, until it has emptied. Instants are nanoseconds from the run's start.
 */
final class OwnLag {
  /** Shorter delays are the ordinary cost of a request, and would add up under any overload. */
  private static final long STALL_NANOS = 1_000_000;

  private long lastSent;

  /** The time lost to stalls since no request was waiting. */
  private long stalled;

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
    if (due > lastSent) {
      stalled = 0;
    }
    long idle = now - Math.max(Math.max(due, lastSent), readySince);
    stalled += idle > STALL_NANOS ? idle : 0;
    lastSent = now;
    long direct = noticed - due + heldSince(noticed) + now - Math.max(noticed, readySince);
    return saturated ? now - due : Math.min(now - due, Math.max(direct, stalled));
  }

  /** Of an arrival that still has no client. */
  long ofUnsent(long due, long noticed, long now) {
    long direct = noticed - due + heldSince(noticed);
    return saturated
        ? now - due
        : Math.min(now - due, Math.max(direct, due > lastSent ? 0 : stalled));
  }

  private long heldSince(long instant) {
    return Math.max(0, heldUntil - Math.max(instant, heldFrom));
  }
}
