package dev.stampede.protocols.transport;

import io.netty.channel.uring.IoUringIoOps;

/** The io_uring operations that client sockets use. The numbers are those of linux/io_uring.h. */
final class RingOps {
  static final byte POLL = 6;
  static final byte SEND_MESSAGE = 9;
  static final byte RECEIVE = 27;

  static final int NO_BUFFERS = -105;

  private static final byte CANCEL = 14;
  private static final byte PROVIDE_BUFFERS = 31;

  private static final int WRITABLE = 4;
  private static final int SELECT_BUFFER = 1 << 5;
  private static final int MULTISHOT = 1 << 1;
  private static final int GROUP = 1;

  private RingOps() {}

  static IoUringIoOps awaitWritable(int socket) {
    return of(POLL, 0, 0, socket, 0, 0, 0, WRITABLE, 0);
  }

  /** Sends what the msghdr at an address describes when the operation is submitted. */
  static IoUringIoOps sendMessage(int socket, long header) {
    return of(SEND_MESSAGE, 0, 0, socket, 0, header, 1, 0, 0);
  }

  /** Receives again and again into provided buffers, until a completion is not {@link #goesOn}. */
  static IoUringIoOps receive(int socket) {
    return of(RECEIVE, SELECT_BUFFER, MULTISHOT, socket, 0, 0, 0, 0, GROUP);
  }

  /** By the operation's token: by descriptor, the kernel would search through every socket's. */
  static IoUringIoOps cancel(long token) {
    return of(CANCEL, 0, 0, -1, 0, token, 0, 0, 0);
  }

  /** Gives the kernel buffers that lie one after another, numbered from the first. */
  static IoUringIoOps provide(long address, int size, int count, int first) {
    return of(PROVIDE_BUFFERS, 0, 0, count, first, address, size, 0, GROUP);
  }

  static boolean hasBuffer(int completionFlags) {
    return (completionFlags & 1) != 0;
  }

  static boolean goesOn(int completionFlags) {
    return (completionFlags & 2) != 0;
  }

  static int buffer(int completionFlags) {
    return completionFlags >>> 16;
  }

  private static IoUringIoOps of(
      byte code,
      int entryFlags,
      int receiveFlags,
      int descriptor,
      long offset,
      long address,
      int length,
      int operationFlags,
      int group) {
    return new IoUringIoOps(
        code,
        (byte) entryFlags,
        (short) receiveFlags,
        descriptor,
        offset,
        address,
        length,
        operationFlags,
        0L,
        (short) group,
        (short) 0,
        0,
        0);
  }
}
