package dev.stampede.transport;

import io.netty.channel.IoHandler;
import io.netty.channel.unix.Errors;
import io.netty.channel.unix.FileDescriptor;
import io.netty.channel.uring.IoUringIoHandler;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * io_uring's system calls. Java 17 has none, so these are those of Netty's native library, which it
 * does not make public. They are used only with {@link RingSupport#CHECKED_NETTY}; with any other
 * release, loops fall back on Netty's handler and a test fails.
 */
final class RingCalls {
  static final int EINTR = -4;
  static final int EAGAIN = -11;
  static final int EINVAL = -22;
  static final int ENOBUFS = -105;

  private static final Class<?> INT = int.class;
  private static final Class<?> LONG = long.class;

  private static final Method SET_UP = find("Native", "ioUringSetup", INT, INT, INT);
  private static final Method ENABLE = find("Native", "ioUringRegisterEnableRings", INT);
  private static final Method SHORTCUT = find("Native", "ioUringRegisterRingFds", INT);
  private static final Method ADD_BUFFER_LIST =
      find("Native", "ioUringRegisterBufRing", INT, INT, short.class, INT);
  private static final Method REMOVE_BUFFER_LIST =
      find("Native", "ioUringUnRegisterBufRing", INT, LONG, INT, short.class);
  private static final Method EXIT =
      find("Native", "ioUringExit", LONG, INT, LONG, INT, LONG, INT, INT, INT);
  private static final Method NEW_COUNTER = find("Native", "newBlockingEventFd");
  private static final Method SIGNAL = find("Native", "eventFdWrite", INT, LONG);
  private static final Method DESCRIPTOR = find("RingBuffer", "fd");
  private static final Field NETTYS_RING;
  private static final MethodHandle ENTER;

  static {
    try {
      NETTYS_RING = IoUringIoHandler.class.getDeclaredField("ringBuffer");
      NETTYS_RING.setAccessible(true);
      ENTER = MethodHandles.lookup().unreflect(find("Native", "ioUringEnter", INT, INT, INT, INT));
    } catch (ReflectiveOperationException e) {
      throw changed(e);
    }
  }

  private RingCalls() {}

  /** A ring that is mapped into memory: the addresses and sizes that the kernel chose. */
  static final class Layout {
    private final long[] values;

    private Layout(long[] values) {
      this.values = values;
    }

    long completionHead() {
      return values[0];
    }

    long completionTail() {
      return values[1];
    }

    long completions() {
      return values[5];
    }

    long submissionHead() {
      return values[10];
    }

    long submissionTail() {
      return values[11];
    }

    long submissionFlags() {
      return values[14];
    }

    long submissions() {
      return values[15];
    }

    int descriptor() {
      return (int) values[18];
    }

    int features() {
      return (int) values[19];
    }
  }

  static Layout setUp(int submissions, int completions, int flags) throws IOException {
    return new Layout((long[]) result(SET_UP, submissions, completions, flags));
  }

  static void enable(int ring) throws IOException {
    checked("enabling a ring", (int) result(ENABLE, ring));
  }

  /** A number that is quicker than the descriptor to enter a ring by, or one below zero. */
  static int shortcut(int ring) throws IOException {
    return (int) result(SHORTCUT, ring);
  }

  /** The count submitted, or an error's number below zero. */
  static int enter(int ring, int submissions, int awaited, int flags) {
    try {
      return (int) ENTER.invokeExact(ring, submissions, awaited, flags);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw changed(e);
    }
  }

  /** Makes the list of buffers that receives take from, and gives its address. */
  static long addBufferList(int ring, int entries) throws IOException {
    long address = (long) result(ADD_BUFFER_LIST, ring, entries, (short) 0, 0);
    checked("registering receive buffers", (int) Math.min(0, address));
    return address;
  }

  static void removeBufferList(int ring, long address, int entries) throws IOException {
    call(REMOVE_BUFFER_LIST, null, ring, address, entries, (short) 0);
  }

  /** Unmaps and closes a ring. */
  static void exit(Layout ring, int enteredBy) throws IOException {
    long[] at = ring.values;
    call(
        EXIT,
        null,
        at[15],
        (int) at[13],
        at[17],
        (int) at[16],
        at[7],
        (int) at[6],
        ring.descriptor(),
        enteredBy);
  }

  static FileDescriptor newEventCounter() throws IOException {
    return (FileDescriptor) result(NEW_COUNTER);
  }

  static void signal(FileDescriptor eventCounter) throws IOException {
    call(SIGNAL, null, eventCounter.intValue(), 1L);
  }

  /** The descriptor of the ring in one of Netty's handlers. */
  static int descriptorOf(IoHandler netty) throws IOException, IllegalAccessException {
    return (int) Objects.requireNonNull(call(DESCRIPTOR, NETTYS_RING.get(netty)));
  }

  /** Throws if a result is an error's number. */
  static void checked(String what, int result) throws IOException {
    if (result < 0) {
      throw Errors.newIOException(what, result);
    }
  }

  private static Object result(Method method, Object... arguments) throws IOException {
    return Objects.requireNonNull(call(method, null, arguments));
  }

  private static @Nullable Object call(Method method, @Nullable Object on, Object... arguments)
      throws IOException {
    try {
      return method.invoke(on, arguments);
    } catch (InvocationTargetException e) {
      throw new IOException(e.getTargetException().getMessage(), e);
    } catch (IllegalAccessException e) {
      throw changed(e);
    }
  }

  private static Method find(String owner, String name, Class<?>... parameters) {
    try {
      Method method =
          Class.forName("io.netty.channel.uring." + owner).getDeclaredMethod(name, parameters);
      method.setAccessible(true);
      return method;
    } catch (ReflectiveOperationException e) {
      throw changed(e);
    }
  }

  private static LinkageError changed(Throwable cause) {
    return new LinkageError("Netty's io_uring classes have changed", cause);
  }
}
