package dev.stampede.transport;

import io.netty.channel.unix.Socket;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The kernel's note of when data arrived, in nanoseconds since 1970 by the wall clock. */
final class ReceiveTimestamps {
  static final long NONE = 0;

  private static final int SOL_SOCKET = 1;
  private static final int SO_TIMESTAMPNS = 35;

  private ReceiveTimestamps() {}

  static void askFor(Socket socket) {
    try {
      socket.setIntOpt(SOL_SOCKET, SO_TIMESTAMPNS, 1);
    } catch (IOException refused) {
      // Its replies come unstamped, and so are not gathered, and are timed when they are read.
    }
  }

  /**
   * An unconnected socket that keeps stamps on. The kernel rewrites its own code for the first
   * socket that wants them and again after the last, which would stall a client that reconnects.
   */
  static Socket hold() {
    Socket socket = Socket.newSocketDgram();
    askFor(socket);
    return socket;
  }

  static void release(@Nullable Socket held) {
    try {
      if (held != null) {
        held.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * What turns a stamp into a loop's time, when added. In this order, a pause between the two
   * readings makes arrivals late and never early.
   */
  static long offset() {
    Instant wall = Instant.now();
    return System.nanoTime() - (wall.getEpochSecond() * 1_000_000_000 + wall.getNano());
  }
}
