package dev.stampede.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.util.internal.PlatformDependent;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;

/**
 * The buffers that a ring receives into, so that a socket holds no memory while it waits. The
 * kernel uses them in rotation, so only as many circulate as bursts need: a few stay in the
 * processor's cache. The collector frees them with the loop.
 */
final class ReceiveBuffers {
  // A buffer holds struct io_uring_recvmsg_out, room for a control message with a stamp, and data.
  private static final int CONTROL_LENGTH_FIELD = 4;
  private static final int CONTROL_BYTES = 32;
  private static final int SECONDS_FIELD = 32;
  private static final int NANOS_FIELD = 40;
  private static final int DATA = 48;

  /** The odd bytes spread the buffers' beginnings over the processor's cache. */
  static final int MOST_DATA_BYTES = (32 << 10) + 64;

  private static final int BUFFER_BYTES = DATA + MOST_DATA_BYTES;

  // The layout of struct msghdr.
  private static final int HEADER_BYTES = 56;
  private static final int CONTROL_ROOM_FIELD = 40;

  private static final int FEWEST = 24;
  private static final int MOST = 512;

  /** After this many have been used with no shortage, those that were added are retired. */
  private static final int CALM = 4_096;

  // The layout of struct io_uring_buf. The list's tail lies in the spare field of its first entry.
  private static final int ENTRY_BYTES = 16;
  private static final int LENGTH_FIELD = 8;
  private static final int NUMBER_FIELD = 12;
  private static final int TAIL_FIELD = 14;

  private final Ring ring;
  private final long list;
  private final ByteBuf[] buffers = new ByteBuf[MOST];
  private final ArrayDeque<Integer> retired = new ArrayDeque<>();
  private final ByteBuf header = direct(HEADER_BYTES).setLongLE(CONTROL_ROOM_FIELD, CONTROL_BYTES);
  private int made;
  private int tail;
  private long usedSinceShortage;

  ReceiveBuffers(Ring ring) throws IOException {
    this.ring = ring;
    this.list = RingCalls.addBufferList(ring.descriptor(), MOST);
  }

  /** The address of the struct msghdr for a receive. The first call makes the buffers. */
  long prepareReceive() {
    while (made < FEWEST) {
      addOne();
    }
    return header.memoryAddress();
  }

  /** The bytes of data in a receive with this result, or else its error. */
  static int dataBytes(int result) {
    return result > 0 ? result - DATA : result;
  }

  /** The {@link ReceiveTimestamps timestamp} of the last of a buffer's data. */
  long timestamp(int buffer) {
    ByteBuf in = buffers[buffer];
    return in.getIntLE(CONTROL_LENGTH_FIELD) == CONTROL_BYTES
        ? in.getLongLE(SECONDS_FIELD) * 1_000_000_000 + in.getLongLE(NANOS_FIELD)
        : ReceiveTimestamps.NONE;
  }

  /** What the kernel put in a buffer. It holds until the buffer is given back. */
  ByteBuf filled(int buffer, int bytes) {
    return buffers[buffer].setIndex(DATA, DATA + bytes);
  }

  void giveBack(int buffer) {
    if (++usedSinceShortage > CALM && circulating() > FEWEST) {
      retired.add(buffer);
    } else {
      provide(buffer);
    }
  }

  /** A socket found no buffer. */
  void ranShort() {
    usedSinceShortage = 0;
    if (circulating() < MOST) {
      addOne();
    }
  }

  void close() throws IOException {
    RingCalls.removeBufferList(ring.descriptor(), list, MOST);
  }

  private int circulating() {
    return made - retired.size();
  }

  private static ByteBuf direct(int bytes) {
    return Unpooled.wrappedBuffer(ByteBuffer.allocateDirect(bytes));
  }

  private void addOne() {
    if (retired.isEmpty()) {
      buffers[made] = direct(BUFFER_BYTES);
      provide(made++);
    } else {
      provide(retired.removeLast());
    }
  }

  private void provide(int buffer) {
    long entry = list + (tail++ & (MOST - 1L)) * ENTRY_BYTES;
    PlatformDependent.putLong(entry, buffers[buffer].memoryAddress());
    PlatformDependent.putInt(entry + LENGTH_FIELD, BUFFER_BYTES);
    PlatformDependent.putShort(entry + NUMBER_FIELD, (short) buffer);
    PlatformDependent.putShort(list + TAIL_FIELD, (short) tail);
  }
}
