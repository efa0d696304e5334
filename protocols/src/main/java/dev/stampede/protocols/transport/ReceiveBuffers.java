package dev.stampede.protocols.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.util.internal.PlatformDependent;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * The buffers that a ring receives into, so that a socket holds no memory while it waits. The
 * kernel uses them in rotation, so only as many circulate as bursts need: a few stay in the
 * processor's cache. The collector frees them with the loop.
 */
final class ReceiveBuffers {
  /** The odd 64 bytes spread the buffers' beginnings over the processor's cache. */
  private static final int BUFFER_BYTES = (32 << 10) + 64;

  private static final int FEWEST = Integer.getInteger("fewest", 32);
  private static final boolean LIFO = Boolean.getBoolean("lifo");
  private static final int MOST = 512;

  /** After this many uses with no shortage, the buffers that were added are retired. */
  private static final int CALM = 4_096;

  private static final int ENTRY_BYTES = 16;
  private static final int TAIL_FIELD = 14;

  private final Ring ring;
  private final long list;
  private final ByteBuf[] buffers = new ByteBuf[MOST];
  private final long[] addresses = new long[MOST];
  private int made;
  private int wanted = FEWEST;
  private int head;
  private int seen = -1;
  private int calm;
  private boolean wasShort;

  ReceiveBuffers(Ring ring) throws IOException {
    this.ring = ring;
    this.list = RingCalls.addBufferList(ring.descriptor(), MOST);
    replenish();
  }

  ByteBuf filled(int buffer, int bytes) {
    return buffers[buffer].setIndex(0, bytes);
  }

  void giveBack(int buffer) {
    head++;
  }

  void close() throws IOException {
    RingCalls.removeBufferList(ring.descriptor(), list, MOST);
  }

  void ranShort() {
    wasShort = true;
  }

  void replenish() {
    if (head == seen && !wasShort) {
      return;
    }
    if (wasShort) {
      wanted = Math.min(MOST, 2 * wanted);
      calm = head;
      wasShort = false;
    } else if (head - calm > CALM) {
      wanted = FEWEST;
    }
    seen = head;
    for (; made < wanted; made++) {
      buffers[made] = Unpooled.wrappedBuffer(ByteBuffer.allocateDirect(BUFFER_BYTES));
      addresses[made] = buffers[made].memoryAddress();
    }
    for (int i = 0; i < wanted; i++) {
      long at = list + ((head + i) & (MOST - 1L)) * ENTRY_BYTES;
      int b = LIFO ? i : (head + i) & (wanted - 1);
      PlatformDependent.putLong(at, addresses[b]);
      PlatformDependent.putInt(at + 8, BUFFER_BYTES);
      PlatformDependent.putShort(at + 12, (short) b);
    }
    PlatformDependent.putShort(list + TAIL_FIELD, (short) (head + wanted));
  }
}
