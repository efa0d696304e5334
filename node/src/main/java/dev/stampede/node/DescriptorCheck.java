package dev.stampede.node;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.stampede.input.InputException;
import java.lang.management.ManagementFactory;
import java.util.Locale;

/** Refuses a run that would run out of file descriptors, before it connects. */
final class DescriptorCheck {
  /** Kept for the JVM, the cluster and sockets that are still closing. */
  private static final int RESERVE = 32;

  private static final int FOR_EACH_LOOP = 3;

  private DescriptorCheck() {}

  static void check(long sockets, int loops) {
    if (ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean system) {
      long needed =
          sockets + (long) FOR_EACH_LOOP * loops + RESERVE + system.getOpenFileDescriptorCount();
      if (needed > system.getMaxFileDescriptorCount()) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "%,d sockets need about %,d file descriptors, and the limit is %,d. Raise it with ulimit -n, open fewer connections, or use more nodes.",
                sockets,
                needed,
                system.getMaxFileDescriptorCount()));
      }
    }
  }
}
