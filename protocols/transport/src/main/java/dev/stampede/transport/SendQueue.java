package dev.stampede.transport;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.util.ArrayDeque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * What an io_uring socket has yet to send, and how the kernel is told of the next of it: one buffer
 * by its address, and more by a struct msghdr. One buffer is the usual case, and touches nothing
 * else.
 */
final class SendQueue {
  // The layouts of struct msghdr and struct iovec on little-endian 64-bit Linux.
  private static final int VECTORS_FIELD = 16;
  private static final int VECTOR_COUNT_FIELD = 24;
  private static final int HEADER_BYTES = 56;
  private static final int VECTOR_BYTES = 16;

  private final int mostAtOnce;
  private @Nullable ByteBuf first;
  private @Nullable ArrayDeque<ByteBuf> rest;
  private @Nullable ByteBuf header;
  private int size;
  private int inSend;

  SendQueue(int mostBuffersAtOnce) {
    this.mostAtOnce = mostBuffersAtOnce;
  }

  boolean isEmpty() {
    return size == 0;
  }

  void add(ByteBuf buffer) {
    if (!buffer.hasMemoryAddress()) {
      add(ByteBufAllocator.DEFAULT.directBuffer(buffer.readableBytes()).writeBytes(buffer));
      buffer.release();
    } else if (size++ == 0) {
      first = buffer;
    } else {
      if (rest == null) {
        rest = new ArrayDeque<>(2);
      }
      rest.add(buffer);
    }
  }

  /** Chooses the buffers of the next send. They stay in the queue until it ends. */
  void beginSend() {
    inSend = Math.min(size, mostAtOnce);
    if (inSend > 1) {
      describeAll();
    }
  }

  boolean isAllInSend() {
    return inSend == size;
  }

  boolean isOneBuffer() {
    return inSend == 1;
  }

  /** Of the one buffer's bytes, or else of the header. */
  long address() {
    return isOneBuffer() ? start(requireNonNull(first)) : requireNonNull(header).memoryAddress();
  }

  int length() {
    return isOneBuffer() ? requireNonNull(first).readableBytes() : 1;
  }

  /** The kernel took this many bytes of the send. The rest goes first in the next. */
  void endSend(int bytes) {
    for (; inSend > 0 && requireNonNull(first).readableBytes() <= bytes; inSend--) {
      bytes -= first.readableBytes();
      removeFirst();
    }
    if (inSend > 0) {
      requireNonNull(first).skipBytes(bytes);
    }
    inSend = 0;
  }

  /** Lets go of all that was in the send. */
  void dropSend() {
    for (; inSend > 0; inSend--) {
      removeFirst();
    }
  }

  /** Frees everything, once the kernel has done with it. */
  void release() {
    inSend = size;
    dropSend();
    if (header != null) {
      header.release();
    }
  }

  private void removeFirst() {
    requireNonNull(first).release();
    first = --size == 0 ? null : requireNonNull(rest).remove();
  }

  private void describeAll() {
    if (header == null) {
      header = ByteBufAllocator.DEFAULT.directBuffer(HEADER_BYTES + mostAtOnce * VECTOR_BYTES);
    }
    ByteBuf out = header.clear().writeZero(HEADER_BYTES);
    out.setLongLE(VECTORS_FIELD, out.memoryAddress() + HEADER_BYTES);
    out.setLongLE(VECTOR_COUNT_FIELD, inSend);
    describe(requireNonNull(first), out);
    Iterator<ByteBuf> others = requireNonNull(rest).iterator();
    for (int i = 1; i < inSend; i++) {
      describe(others.next(), out);
    }
  }

  private static void describe(ByteBuf buffer, ByteBuf out) {
    out.writeLongLE(start(buffer)).writeLongLE(buffer.readableBytes());
  }

  private static long start(ByteBuf buffer) {
    return buffer.memoryAddress() + buffer.readerIndex();
  }
}
