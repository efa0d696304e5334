package dev.stampede.node.lane;

import dev.stampede.protocols.transport.IoLoop;

/** A lane's time, and its means to run later. A test supplies one that it advances itself. */
interface LaneClock {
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

  Wakeup alarm(Runnable work);

  /** An alarm that first lets the loop read what has arrived. */
  Wakeup timeout(Runnable work);

  /** Gives a way to ask for work, which then runs once at the end of the turn. */
  Runnable deferred(Runnable work);

  /** The loop that carries the lane's sockets. The lane itself only hands it to drivers. */
  IoLoop loop();
}
