package dev.stampede.shard;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * How long the calling thread has wanted a core: the time it ran, plus on Linux the time it waited
 * to run. A loop that shares its core is as saturated as one that fills it.
 */
final class BusyClock {
  private static final Path SCHEDULER_STATS = Path.of("/proc/thread-self/schedstat");

  private BusyClock() {}

  static long nanos() {
    try {
      String[] fields = Files.readString(SCHEDULER_STATS).split(" ", 3);
      return Long.parseLong(fields[0]) + Long.parseLong(fields[1]);
    } catch (IOException e) {
      return Math.max(0, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime());
    }
  }
}
