package dev.stampede.protocols.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.IoEvent;
import io.netty.channel.IoRegistration;
import io.netty.channel.unix.Errors;
import io.netty.channel.uring.IoUringIoEvent;
import io.netty.channel.uring.IoUringIoHandle;
import io.netty.channel.uring.IoUringIoOps;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;

/**
 * The buffers that io_uring receives into on one loop, so that a socket holds no memory while it
 * waits. They go to the kernel in blocks. The kernel uses them in rotation, so only as many
 * circulate as bursts need: a few stay in the processor's cache. The collector frees them with the
 * loop.
 */
final class ReceiveBuffers implements IoUringIoHandle {
  /** The odd 64 bytes spread the buffers' beginnings over the processor's cache. */
  private static final int BUFFER_BYTES = (16 << 10) + 64;

  private static final int BLOCK = 8;
  private static final int FEWEST_BLOCKS = 4;
  private static final int MOST_BLOCKS = 128;

  /** After this many blocks have been used with no shortage, those that were added are retired. */
  private static final int CALM_BLOCKS = 512;

  private final IoLoop loop;
  private final IoRegistration registration;
  private final Block[] blocks = new Block[MOST_BLOCKS];
  private final ArrayDeque<Block> retired = new ArrayDeque<>();
  private int made;
  private int shortages;
  private long usedSinceShortage;

  ReceiveBuffers(IoLoop loop) {
    this.loop = loop;
    this.registration = loop.register(this);
    for (int i = 0; i < FEWEST_BLOCKS; i++) {
      addBlock();
    }
  }

  /** What the kernel put in a buffer. It holds until the next call. */
  ByteBuf filled(int buffer, int bytes) {
    int start = buffer % BLOCK * BUFFER_BYTES;
    return blocks[buffer / BLOCK].memory.setIndex(start, start + bytes);
  }

  void giveBack(int buffer) {
    Block block = blocks[buffer / BLOCK];
    if (++block.used < BLOCK) {
      return;
    }
    block.used = 0;
    if (++usedSinceShortage > CALM_BLOCKS && made - retired.size() > FEWEST_BLOCKS) {
      retired.add(block);
    } else {
      registration.submit(block.providing);
    }
  }

  /** A socket found no buffer. */
  void ranShort() {
    usedSinceShortage = 0;
    if (++shortages == BLOCK) {
      shortages = 0;
      addBlock();
    }
  }

  @Override
  public void handle(IoRegistration unused, IoEvent event) {
    int result = ((IoUringIoEvent) event).res();
    if (result < 0) {
      loop.crash(Errors.newIOException("providing receive buffers", result));
    }
  }

  @Override
  public void close() {
    registration.cancel();
  }

  private void addBlock() {
    if (!retired.isEmpty()) {
      registration.submit(retired.removeLast().providing);
    } else if (made < MOST_BLOCKS) {
      blocks[made] = new Block(made * BLOCK);
      registration.submit(blocks[made++].providing);
    }
  }

  private static final class Block {
    final ByteBuf memory = Unpooled.wrappedBuffer(ByteBuffer.allocateDirect(BLOCK * BUFFER_BYTES));
    final IoUringIoOps providing;
    int used;

    Block(int firstBuffer) {
      providing = RingOps.provide(memory.memoryAddress(), BUFFER_BYTES, BLOCK, firstBuffer);
    }
  }
}
