package dev.stampede.shard;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * How long the calling thread has wanted a core: the time it ran, plus on Linux the time it waited
 * to run. A loop that shares its core is as saturated as one that fills it.
 */
final class BusyClock {
  private static final Path SCHEDULER_STATS = Path.of("/proc/thread-self/schedstat");

  /** Three numbers of 64 bits. Reading to the end would take a buffer of 8 KB each second. */
  private static final int LONGEST = 64;

  private BusyClock() {}

  static long nanos() {
    try (InputStream in = Files.newInputStream(SCHEDULER_STATS)) {
      String[] fields = new String(in.readNBytes(LONGEST), US_ASCII).split(" ", 3);
      return Long.parseLong(fields[0]) + Long.parseLong(fields[1]);
    } catch (IOException e) {
      return Math.max(0, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime());
    }
  }
}
