package dev.stampede.transport;

/** The io_uring operations in use, each with the flags that it always has. */
enum RingOp {
  AWAIT_WRITABLE(6, 0, 0, Flags.WRITABLE),
  /** With a length of 1, it completes for every write to an event counter. */
  AWAIT_READABLE(6, 0, 0, Flags.READABLE),
  /**
   * Receives messages again and again into the ring's buffers, until a completion is not {@link
   * #goesOn}.
   */
  RECEIVE(10, Flags.SELECT_BUFFER, Flags.MULTISHOT, 0),
  /** Sends at once, and makes a completion only if that fails or falls short. */
  TRY_SEND(26, Flags.QUIET, 0, Flags.NO_SIGNAL | Flags.ALL_OR_FAIL),
  /** The same, for what a struct msghdr describes. */
  TRY_SEND_MESSAGE(9, Flags.QUIET, 0, Flags.NO_SIGNAL | Flags.ALL_OR_FAIL),
  /** Waits until the socket takes some of it. */
  SEND(26, 0, 0, Flags.NO_SIGNAL),
  SEND_MESSAGE(9, 0, 0, Flags.NO_SIGNAL),
  /** By the operation's token: by descriptor, the kernel would search through every socket's. */
  CANCEL(14, Flags.QUIET, 0, 0),
  /** Completes after a delay. An absolute time would be wrong in a time namespace. */
  SET_TIMER(11, 0, 0, 0),
  MOVE_TIMER(12, Flags.QUIET, 0, Flags.UPDATE),
  /** Completes after every period, until it is cancelled. */
  TICK(11, 0, 0, Flags.REPEAT);

  final byte code;
  final byte entryFlags;
  final short receiveFlags;
  final int operationFlags;

  RingOp(int code, int entryFlags, int receiveFlags, int operationFlags) {
    this.code = (byte) code;
    this.entryFlags = (byte) entryFlags;
    this.receiveFlags = (short) receiveFlags;
    this.operationFlags = operationFlags;
  }

  /** Whether it completes when a socket can take data. */
  boolean awaitsRoom() {
    return this == AWAIT_WRITABLE || this == SEND || this == SEND_MESSAGE;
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

  private static final class Flags {
    static final int READABLE = 1;
    static final int WRITABLE = 4;
    static final int SELECT_BUFFER = 1 << 5;

    /** IOSQE_CQE_SKIP_SUCCESS. */
    static final int QUIET = 1 << 6;

    static final int MULTISHOT = 1 << 1;
    static final int NO_SIGNAL = 0x4000;

    /** MSG_DONTWAIT and MSG_WAITALL. */
    static final int ALL_OR_FAIL = 0x40 | 0x100;

    static final int UPDATE = 2;
    static final int REPEAT = 1 << 6;
  }
}
