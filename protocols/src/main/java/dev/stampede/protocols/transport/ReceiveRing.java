package dev.stampede.protocols.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.buffer.UnpooledUnsafeDirectByteBuf;
import io.netty.channel.uring.IoUring;
import io.netty.channel.uring.IoUringBufferRingAllocator;
import io.netty.channel.uring.IoUringBufferRingConfig;
import io.netty.util.internal.PlatformDependent;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;

/**
 * The buffers that io_uring receives into on one loop. With a ring of them, a socket needs one
 * multishot receive for its whole life and holds no memory while it waits. Buffers and their views
 * are reused, so a read allocates nothing. They must be released on the loop's thread.
 */
final class ReceiveRing implements IoUringBufferRingAllocator {
  static final short GROUP = 1;

  private static final int BUFFER_BYTES = 16 << 10;

  /**
   * The ring starts small enough to stay in the processor's cache, and grows when the kernel runs
   * out.
   */
  private static final int FIRST_BUFFERS = 32;

  private static final short MOST_BUFFERS = 1_024;

  private final ArrayDeque<Slot> free = new ArrayDeque<>();

  private ReceiveRing() {}

  /** Whether the kernel has buffer rings, and Netty may reach memory directly. */
  static boolean supported() {
    return IoUring.isRegisterBufferRingSupported() && PlatformDependent.hasUnsafe();
  }

  static IoUringBufferRingConfig newConfig() {
    return IoUringBufferRingConfig.builder()
        .bufferGroupId(GROUP)
        .bufferRingSize(MOST_BUFFERS)
        .batchSize(FIRST_BUFFERS)
        .incremental(false)
        .allocator(new ReceiveRing())
        .build();
  }

  @Override
  public ByteBuf allocate() {
    Slot slot = free.pollLast();
    return slot != null ? slot : new Slot(ByteBuffer.allocateDirect(BUFFER_BYTES));
  }

  @Override
  public void lastBytesRead(int attempted, int actual) {}

  /** A buffer as the ring holds it. The collector frees its memory with the loop. */
  private final class Slot extends UnpooledUnsafeDirectByteBuf {
    private final View view;

    Slot(ByteBuffer memory) {
      super(UnpooledByteBufAllocator.DEFAULT, memory, BUFFER_BYTES);
      this.view = new View(this, memory);
      clear();
    }

    /** The ring asks once for each fill, for the bytes that came. */
    @Override
    public ByteBuf retainedSlice(int index, int length) {
      retain();
      return view.setIndex(index, index + length);
    }

    @Override
    protected void deallocate() {
      resetRefCnt();
      clear();
      free.add(this);
    }
  }

  /** A filled buffer as handlers see it. */
  private static final class View extends UnpooledUnsafeDirectByteBuf {
    private final Slot slot;

    View(Slot slot, ByteBuffer memory) {
      super(ByteBufAllocator.DEFAULT, memory, BUFFER_BYTES);
      this.slot = slot;
    }

    @Override
    protected void deallocate() {
      resetRefCnt();
      slot.release();
    }
  }
}
