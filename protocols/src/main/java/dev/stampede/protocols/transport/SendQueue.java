package dev.stampede.protocols.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.nio.ByteOrder;
import java.util.ArrayDeque;

/**
 * What an io_uring socket has yet to send, and a struct msghdr that describes the next of it. The
 * header stays in one place, so that one operation object serves all of the socket's sends.
 */
final class SendQueue {
  // The layouts of struct msghdr and struct iovec on 64-bit Linux.
  private static final int VECTORS_FIELD = 16;
  private static final int VECTOR_COUNT_FIELD = 24;
  private static final int HEADER_BYTES = 56;
  private static final int VECTOR_BYTES = 16;

  private final ArrayDeque<ByteBuf> waiting = new ArrayDeque<>(2);
  private final ByteBuf[] sending;
  private final ByteBuf header;
  private int count;

  SendQueue(int mostBuffersAtOnce) {
    sending = new ByteBuf[mostBuffersAtOnce];
    int size = HEADER_BYTES + mostBuffersAtOnce * VECTOR_BYTES;
    header = ByteBufAllocator.DEFAULT.directBuffer(size, size).setZero(0, size);
    set(VECTORS_FIELD, header.memoryAddress() + HEADER_BYTES);
  }

  long header() {
    return header.memoryAddress();
  }

  void add(ByteBuf buffer) {
    if (buffer.hasMemoryAddress()) {
      waiting.add(buffer);
    } else {
      waiting.add(ByteBufAllocator.DEFAULT.directBuffer(buffer.readableBytes()).writeBytes(buffer));
      buffer.release();
    }
  }

  /** Describes the next send, unless one is under way or nothing waits. */
  boolean beginSend() {
    if (count > 0 || waiting.isEmpty()) {
      return false;
    }
    for (; count < sending.length && !waiting.isEmpty(); count++) {
      ByteBuf buffer = waiting.remove();
      int vector = HEADER_BYTES + count * VECTOR_BYTES;
      sending[count] = buffer;
      set(vector, buffer.memoryAddress() + buffer.readerIndex());
      set(vector + Long.BYTES, buffer.readableBytes());
    }
    set(VECTOR_COUNT_FIELD, count);
    return true;
  }

  /** The kernel took this many bytes of the send. The rest goes first in the next. */
  void endSend(int bytes) {
    int done = 0;
    for (; done < count && sending[done].readableBytes() <= bytes; done++) {
      bytes -= sending[done].readableBytes();
      sending[done].release();
    }
    if (done < count) {
      sending[done].skipBytes(bytes);
    }
    while (count > done) {
      waiting.addFirst(sending[--count]);
    }
    count = 0;
  }

  /** Gives up on the send that was under way. */
  void dropSend() {
    endSend(Integer.MAX_VALUE);
  }

  /** Frees everything, once the kernel has done with it. */
  void release() {
    dropSend();
    waiting.forEach(ByteBuf::release);
    waiting.clear();
    header.release();
  }

  private void set(int index, long value) {
    header.setLongLE(
        index, ByteOrder.nativeOrder() == ByteOrder.BIG_ENDIAN ? Long.reverseBytes(value) : value);
  }
}
