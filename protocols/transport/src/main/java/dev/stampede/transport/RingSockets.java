package dev.stampede.transport;

import static java.util.Objects.requireNonNull;

import io.netty.channel.unix.Socket;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sockets on one {@link Ring}. It works in rounds: sends are queued, the ring is entered, and
 * its completions are handed out. A send that has made no completion by the end has gone whole.
 */
final class RingSockets {
  private static final RingOp[] OPS = RingOp.values();
  private static final int OP_BITS = 4;

  /** Set by every new socket. Any thread may read or clear it. */
  volatile boolean used;

  private final Ring ring;
  private final ReceiveBuffers buffers;
  private final List<@Nullable RingSocket> slots = new ArrayList<>();
  private final ArrayDeque<Integer> vacant = new ArrayDeque<>();
  private final ArrayDeque<RingSocket> toSend = new ArrayDeque<>();
  private final ArrayDeque<RingSocket> tried = new ArrayDeque<>();
  private final CompletionBatcher batcher;
  private int awaitingRoom;
  private @Nullable Socket stamping;
  private boolean closing;

  RingSockets(Ring ring, CompletionBatcher batcher) throws IOException {
    this.ring = ring;
    this.batcher = batcher;
    this.buffers = new ReceiveBuffers(ring);
  }

  ReceiveBuffers buffers() {
    return buffers;
  }

  CompletionBatcher batcher() {
    return batcher;
  }

  /** Whether no socket is connecting, or waiting to send more. */
  boolean onlyAwaitReplies() {
    return awaitingRoom == 0;
  }

  boolean isEmpty() {
    return vacant.size() == slots.size();
  }

  /** Whether the loop is shutting down, and so takes no more sockets. */
  boolean closing() {
    return closing;
  }

  /** Gives a socket a slot, which it keeps until its last operation has completed. */
  int add(RingSocket socket) {
    used = true;
    if (vacant.isEmpty()) {
      vacant.add(slots.size());
      slots.add(null);
    }
    int slot = vacant.removeLast();
    slots.set(slot, socket);
    askForTimestamps(socket);
    return slot;
  }

  void remove(int slot) {
    slots.set(slot, null);
    vacant.add(slot);
  }

  void queue(int slot, RingOp op, int descriptor, long address, int length) {
    awaitingRoom += op.awaitsRoom() ? 1 : 0;
    ring.add(op, token(slot, op), descriptor, address, length, 0);
  }

  void cancel(int slot, RingOp op) {
    ring.add(RingOp.CANCEL, Ring.UNHEARD, -1, token(slot, op), 0, 0);
  }

  /** Asks for {@link RingSocket#trySend} as the next round begins. */
  void sendSoon(RingSocket socket) {
    toSend.add(socket);
  }

  /** Says whether the round may wait, since a send that goes whole would not end the wait. */
  boolean beginRound(long now) {
    boolean settled = true;
    while (!toSend.isEmpty()) {
      RingSocket socket = toSend.remove();
      settled &= socket.trySend(now);
      tried.add(socket);
    }
    return settled;
  }

  void completed(long token, int result, int flags) {
    RingOp op = OPS[(int) token & ((1 << OP_BITS) - 1)];
    awaitingRoom -= op.awaitsRoom() ? 1 : 0;
    if (op != RingOp.RECEIVE || !RingOp.goesOn(flags)) {
      batcher.disturb();
    }
    requireNonNull(slots.get((int) (token >> OP_BITS))).completed(op, result, flags);
  }

  void endRound() {
    while (!tried.isEmpty()) {
      tried.remove().tryEnded();
    }
  }

  void closeAll() {
    closing = true;
    ReceiveTimestamps.release(stamping);
    stamping = null;
    for (RingSocket socket : slots) {
      if (socket != null) {
        socket.close();
      }
    }
  }

  private void askForTimestamps(RingSocket added) {
    if (stamping == null) {
      stamping = ReceiveTimestamps.hold();
    }
    added.askForTimestamps();
  }

  @SuppressWarnings("EnumOrdinal") // A token never leaves this process.
  private static long token(int slot, RingOp op) {
    return (long) slot << OP_BITS | op.ordinal();
  }
}
