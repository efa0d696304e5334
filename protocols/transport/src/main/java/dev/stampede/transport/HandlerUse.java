package dev.stampede.transport;

import org.jspecify.annotations.Nullable;

/**
 * What carried the sockets of some event loops.
 *
 * @param fallback why anything but Stampede's own ring was used, unless the plan asked for it
 */
public record HandlerUse(boolean ownRing, boolean netty, @Nullable String fallback) {
  /** Of a loop that has had no socket. */
  public static final HandlerUse NONE = new HandlerUse(false, false, null);

  public HandlerUse plus(HandlerUse other) {
    return new HandlerUse(
        ownRing || other.ownRing,
        netty || other.netty,
        fallback != null ? fallback : other.fallback);
  }

  /** Its name in results, or null when there has been no socket to tell by. */
  public @Nullable String label() {
    if (ownRing) {
      return netty ? "mixed" : "own_ring";
    }
    return netty ? "netty" : null;
  }
}
