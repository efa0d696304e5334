package dev.stampede.polygraph.world;

/**
 * Counts one shard's new objects, and how many of them, from the first on, have had their first
 * reply. Only those are repeated: no cache can hit on an object that is still on its way.
 */
final class NewObjects {
  /** A first request that this many later ones have overtaken is no longer waited for. */
  private static final int WINDOW = 1 << 17;

  private final boolean[] answered = new boolean[WINDOW];
  private long started;
  private long settled;

  NewObjects(long prefilled) {
    started = prefilled;
    settled = prefilled;
  }

  /** The index of the next new object. */
  long start() {
    if (started - settled == WINDOW) {
      settle(settled);
    }
    return started++;
  }

  void settle(long index) {
    if (index < settled) {
      return;
    }
    answered[slot(index)] = true;
    while (answered[slot(settled)]) {
      answered[slot(settled++)] = false;
    }
  }

  boolean answered(long index) {
    return index < settled || answered[slot(index)];
  }

  long started() {
    return started;
  }

  long settled() {
    return settled;
  }

  private static int slot(long index) {
    return (int) (index & (WINDOW - 1));
  }
}
