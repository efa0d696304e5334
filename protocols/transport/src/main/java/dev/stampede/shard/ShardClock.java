package dev.stampede.shard;

import dev.stampede.transport.IoLoop;

/**
 * The time of an event loop and its shards, and their means to run later. A test supplies one that
 * it advances itself.
 */
interface ShardClock {
  /** A reusable timer. */
  interface Wakeup {
    /** Runs once, at this reading of {@link #now}, in place of any earlier setting. */
    void set(long instant);

    boolean isSet();

    void cancel();
  }

  /** Monotonic nanoseconds. */
  long now();

  /** When the data of this turn arrived. */
  long arrival();

  /** How long the loop's thread has wanted a core, in all. */
  long busyNanos();

  Wakeup alarm(Runnable work);

  /** An alarm that first lets the loop read what has arrived. */
  Wakeup timeout(Runnable work);

  /** Gives a way to ask for work, which then runs once at the end of the turn. */
  Runnable deferred(Runnable work);

  /** The loop that carries the shard's sockets. The shard itself only hands it to drivers. */
  IoLoop loop();
}
