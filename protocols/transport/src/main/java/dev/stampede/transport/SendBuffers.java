package dev.stampede.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.buffer.UnpooledUnsafeDirectByteBuf;
import io.netty.util.internal.PlatformDependent;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;

/**
 * The buffers that one loop writes requests into. Small ones are reused last first, which keeps
 * them in the processor's cache and costs less than Netty's allocator. They must be released on the
 * loop's thread.
 */
final class SendBuffers {
  private static final int SMALL_BYTES = 2 << 10;
  private static final int MOST_SMALL = 256;

  private final ArrayDeque<Small> free = new ArrayDeque<>();
  private int unmade = PlatformDependent.hasUnsafe() ? MOST_SMALL : 0;

  /** An empty buffer with room for this many bytes, which can grow. */
  ByteBuf take(int bytes) {
    if (bytes <= SMALL_BYTES && !free.isEmpty()) {
      return free.removeLast();
    } else if (bytes <= SMALL_BYTES && unmade > 0) {
      unmade--;
      return new Small();
    }
    return ByteBufAllocator.DEFAULT.directBuffer(bytes);
  }

  /** The collector frees its first memory with the loop. */
  private final class Small extends UnpooledUnsafeDirectByteBuf {
    Small() {
      super(
          UnpooledByteBufAllocator.DEFAULT,
          ByteBuffer.allocateDirect(SMALL_BYTES),
          Integer.MAX_VALUE);
      clear();
    }

    @Override
    protected void deallocate() {
      if (capacity() == SMALL_BYTES) {
        resetRefCnt();
        clear();
        free.add(this);
      } else {
        super.deallocate();
        unmade++;
      }
    }
  }
}
