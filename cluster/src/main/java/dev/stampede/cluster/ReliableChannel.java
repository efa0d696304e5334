package dev.stampede.cluster;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * One end of a channel that delivers each message once and in order, over packets that may be lost,
 * repeated or reordered. Messages travel in numbered chunks that fit Akka's frames, and are resent
 * until acknowledged. It has no clock and belongs to one actor.
 */
public final class ReliableChannel {
  static final int CHUNK_BYTES = 64 << 10;
  static final int WINDOW = 32;

  /** The most bytes that may await acknowledgement, and so also the largest message. */
  static final int MOST_BYTES = 128 << 20;

  /** What the two ends exchange. */
  public sealed interface Packet {}

  /** A piece of a message. Chunks are numbered from 0. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, compared or hashed.
  public record Chunk(long number, boolean endsMessage, byte[] bytes) implements Packet {}

  /** Every chunk below this number has arrived. */
  public record Ack(long next) implements Packet {}

  private final Consumer<Packet> wire;
  private final ArrayDeque<Chunk> unsent = new ArrayDeque<>();
  private final ArrayDeque<Chunk> unacknowledged = new ArrayDeque<>();
  private final Map<Long, Chunk> early = new HashMap<>();
  private ByteArrayOutputStream partial = new ByteArrayOutputStream();
  private long numbered;
  private long expected;
  private long heldBytes;
  private boolean waitedABeat;

  public ReliableChannel(Consumer<Packet> wire) {
    this.wire = wire;
  }

  /** The caller must not change the message afterwards. */
  public void send(byte[] message) {
    heldBytes += message.length;
    if (heldBytes > MOST_BYTES) {
      throw new IllegalStateException("more than 128MB of cluster messages await delivery");
    }
    int from = 0;
    do {
      int to = Math.min(message.length, from + CHUNK_BYTES);
      unsent.add(
          new Chunk(
              numbered++,
              to == message.length,
              to - from == message.length ? message : Arrays.copyOfRange(message, from, to)));
      from = to;
    } while (from < message.length);
    fillWindow();
  }

  /** Takes a packet from the other end, and returns the messages that it completes. */
  public List<byte[]> receive(Packet packet) {
    if (packet instanceof Ack ack) {
      while (!unacknowledged.isEmpty() && unacknowledged.element().number < ack.next) {
        heldBytes -= unacknowledged.remove().bytes.length;
        waitedABeat = false;
      }
      fillWindow();
      return List.of();
    }
    Chunk chunk = (Chunk) packet;
    if (chunk.number >= expected && chunk.number < expected + WINDOW) {
      early.put(chunk.number, chunk);
    }
    List<byte[]> messages = new ArrayList<>();
    for (Chunk next = early.remove(expected); next != null; next = early.remove(expected)) {
      expected++;
      if (partial.size() + next.bytes.length > MOST_BYTES) {
        throw new IllegalStateException("a cluster message is larger than 128MB");
      }
      if (next.endsMessage && partial.size() == 0) {
        messages.add(next.bytes);
        continue;
      }
      partial.writeBytes(next.bytes);
      if (next.endsMessage) {
        messages.add(partial.toByteArray());
        partial = new ByteArrayOutputStream();
      }
    }
    wire.accept(new Ack(expected));
    return messages;
  }

  /** Call at each heartbeat. It resends what has gone a whole beat without an acknowledgement. */
  public void beat() {
    if (waitedABeat) {
      List.copyOf(unacknowledged).forEach(wire);
    }
    waitedABeat = !unacknowledged.isEmpty();
  }

  /** Whether all that was sent has arrived. */
  public boolean delivered() {
    return unacknowledged.isEmpty();
  }

  private void fillWindow() {
    while (!unsent.isEmpty() && unacknowledged.size() < WINDOW) {
      Chunk chunk = unsent.remove();
      unacknowledged.add(chunk);
      wire.accept(chunk);
    }
  }
}
