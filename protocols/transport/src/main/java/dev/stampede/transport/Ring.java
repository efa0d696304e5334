package dev.stampede.transport;

import io.netty.channel.unix.Errors;
import io.netty.util.internal.PlatformDependent;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * The two queues of one io_uring, from Linux 6.1. The numbers and layouts are those of
 * linux/io_uring.h. Only the thread that calls {@link #enable} may touch it afterwards. The kernel
 * works on its operations only while that thread is in a call to it, so the queues need no fences.
 */
final class Ring {
  /** The token of an operation whose completion nobody waits for. */
  static final long UNHEARD = -1;

  private static final int SUBMISSIONS = 1_024;
  private static final int COMPLETIONS = 4_096;
  private static final int SUBMISSION_BYTES = 64;
  private static final int COMPLETION_BYTES = 16;

  /** CQSIZE, R_DISABLED, SUBMIT_ALL, TASKRUN_FLAG, SINGLE_ISSUER and DEFER_TASKRUN. */
  private static final int SETUP_FLAGS = 1 << 3 | 1 << 6 | 1 << 7 | 1 << 9 | 1 << 12 | 1 << 13;

  private static final int GET_EVENTS = 1;
  private static final int BY_SHORTCUT = 1 << 4;
  private static final int NO_IO_WAIT = 1 << 7;
  private static final int HAS_NO_IO_WAIT = 1 << 17;
  private static final int OVERFLOWED = 1 << 1;
  private static final int HAS_WORK = 1 << 2;

  /** Hears of operations that have completed. */
  interface Completions {
    void completed(long token, int result, int flags);
  }

  private final RingCalls.Layout layout;
  private int enteredBy;
  private int enterFlags;
  private int submissionHead;
  private int submissionTail;
  private int completionHead;

  Ring() throws IOException {
    layout = RingCalls.setUp(SUBMISSIONS, COMPLETIONS, SETUP_FLAGS);
    enteredBy = layout.descriptor();
    // Without the flag, tools such as top would show a loop's idle time as waiting for disks.
    enterFlags = (layout.features() & HAS_NO_IO_WAIT) != 0 ? NO_IO_WAIT : 0;
  }

  int descriptor() {
    return layout.descriptor();
  }

  /** Binds the ring to the calling thread. */
  void enable() throws IOException {
    RingCalls.enable(descriptor());
    int shortcut = RingCalls.shortcut(descriptor());
    if (shortcut >= 0) {
      enteredBy = shortcut;
      enterFlags |= BY_SHORTCUT;
    }
  }

  /** Queues an operation. What its addresses point at is read when it is submitted, or later. */
  void add(RingOp op, long token, int target, long address, int length, long second) {
    if (submissionTail - submissionHead == SUBMISSIONS) {
      submit(0, 0);
    }
    long at = layout.submissions() + (submissionTail++ & (SUBMISSIONS - 1L)) * SUBMISSION_BYTES;
    PlatformDependent.putByte(at, op.code);
    PlatformDependent.putByte(at + 1, op.entryFlags);
    PlatformDependent.putShort(at + 2, op.receiveFlags);
    PlatformDependent.putInt(at + 4, target);
    PlatformDependent.putLong(at + 8, second);
    PlatformDependent.putLong(at + 16, address);
    PlatformDependent.putInt(at + 24, length);
    PlatformDependent.putInt(at + 28, op.operationFlags);
    PlatformDependent.putLong(at + 32, token);
  }

  /**
   * In one system call, submits all that is queued and collects completions. It waits until there
   * are this many, or a timer rings.
   */
  void enter(int awaited) {
    submit(awaited, GET_EVENTS);
  }

  /** Whether entering now might complete something. One call does only so much. */
  boolean hasWork() {
    return submissionHead != submissionTail
        || (PlatformDependent.getInt(layout.submissionFlags()) & HAS_WORK) != 0;
  }

  /** Hands over every completion that the kernel has made, and counts them. */
  int drain(Completions listener) {
    for (int count = 0; ; count++) {
      while (completionHead == PlatformDependent.getInt(layout.completionTail())) {
        if ((PlatformDependent.getInt(layout.submissionFlags()) & OVERFLOWED) == 0) {
          return count;
        }
        enter(0);
      }
      long at = layout.completions() + (completionHead & (COMPLETIONS - 1L)) * COMPLETION_BYTES;
      long token = PlatformDependent.getLong(at);
      int result = PlatformDependent.getInt(at + 8);
      int flags = PlatformDependent.getInt(at + 12);
      PlatformDependent.putInt(layout.completionHead(), ++completionHead);
      listener.completed(token, result, flags);
    }
  }

  void close() throws IOException {
    RingCalls.exit(layout, enteredBy);
  }

  private void submit(int awaited, int flags) {
    PlatformDependent.putInt(layout.submissionTail(), submissionTail);
    do {
      int result =
          RingCalls.enter(enteredBy, submissionTail - submissionHead, awaited, flags | enterFlags);
      if (result < 0 && result != RingCalls.EINTR) {
        throw new UncheckedIOException(Errors.newIOException("io_uring_enter", result));
      }
      submissionHead = PlatformDependent.getInt(layout.submissionHead());
    } while (submissionHead != submissionTail);
  }
}
