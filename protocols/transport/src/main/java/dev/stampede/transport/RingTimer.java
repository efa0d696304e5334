package dev.stampede.transport;

import io.netty.channel.unix.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Ends a ring's wait in time. It stays set from one wait to the next and is only ever made earlier,
 * since setting a processor's timer is slow in a virtual machine and ringing too soon costs less.
 */
final class RingTimer {
  private static final long NANOS = 1_000_000_000;

  private final Ring ring;
  private final long token;
  private final ByteBuffer timespec = ByteBuffer.allocateDirect(16).order(ByteOrder.nativeOrder());
  private boolean set;
  private long due;

  RingTimer(Ring ring, long token) {
    this.ring = ring;
    this.token = token;
  }

  void ringWithin(long delay, long now) {
    long instant = now + delay;
    if (set && due - instant <= 0) {
      return;
    }
    long address =
        Buffer.memoryAddress(timespec.putLong(0, delay / NANOS).putLong(8, delay % NANOS));
    if (set) {
      ring.add(RingOp.MOVE_TIMER, Ring.UNHEARD, -1, token, 0, address);
    } else {
      ring.add(RingOp.SET_TIMER, token, -1, address, 1, 0);
    }
    set = true;
    due = instant;
  }

  void rang() {
    set = false;
  }
}
