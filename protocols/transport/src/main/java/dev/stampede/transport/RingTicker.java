package dev.stampede.transport;

import io.netty.channel.unix.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Ends a ring's wait for several replies when too few come. A {@link RingTimer} cannot: if it rings
 * just before the wait begins, it counts as one completion and the wait goes on for ever. A timer
 * that repeats takes Linux 6.4; before that, this one never runs.
 */
final class RingTicker {
  private static final int IDLE_TICKS = 50;

  private enum State {
    STOPPED,
    STARTING,
    RUNNING,
    STOPPING,
    REFUSED
  }

  private final Ring ring;
  private final long token;
  private final ByteBuffer timespec = ByteBuffer.allocateDirect(16).order(ByteOrder.nativeOrder());
  private State state = State.STOPPED;
  private int ticksUnneeded;

  RingTicker(Ring ring, long token, long periodNanos) {
    this.ring = ring;
    this.token = token;
    timespec.putLong(8, periodNanos);
  }

  /** Starts it or keeps it going, and says whether it can be relied on yet. */
  boolean need() {
    ticksUnneeded = 0;
    if (state == State.STOPPED) {
      state = State.STARTING;
      ring.add(RingOp.TICK, token, -1, Buffer.memoryAddress(timespec), 1, 0);
    }
    return state == State.RUNNING;
  }

  void completed(int result, int flags) {
    if (!RingOp.goesOn(flags)) {
      state = result == RingCalls.EINVAL ? State.REFUSED : State.STOPPED;
    } else if (state == State.STARTING) {
      state = State.RUNNING;
    } else if (state == State.STOPPING || ++ticksUnneeded > IDLE_TICKS) {
      // A cancellation misses a timer that has just rung, so each further tick asks again.
      state = State.STOPPING;
      ring.add(RingOp.CANCEL, Ring.UNHEARD, -1, token, 0, 0);
    }
  }
}
