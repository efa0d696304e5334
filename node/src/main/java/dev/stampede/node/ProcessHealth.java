package dev.stampede.node;

import dev.stampede.stats.Health;
import dev.stampede.stats.Sample;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The time that the whole process lost to the collector and to its control group, from one reading
 * to the next.
 */
final class ProcessHealth {
  private static final List<Path> CPU_STATS =
      List.of(Path.of("/sys/fs/cgroup/cpu.stat"), Path.of("/sys/fs/cgroup/cpu/cpu.stat"));
  private static final Pattern THROTTLED = Pattern.compile("throttled_(usec|time) (\\d{1,18})");

  private double gc;
  private double throttled;

  /** Leaves out all that was lost until now. */
  synchronized void restart() {
    gc = gcSeconds();
    throttled = throttledSeconds();
  }

  /** Adds what was lost since the last call to a sample. */
  synchronized Sample complete(Sample sample) {
    double gcNow = gcSeconds();
    double throttledNow = throttledSeconds();
    Health lost = new Health(0, 0, gcNow - gc, Math.max(0, throttledNow - throttled));
    gc = gcNow;
    throttled = throttledNow;
    return new Sample(
        sample.index(),
        sample.last(),
        sample.slices(),
        sample.occupancy(),
        sample.health().plus(lost),
        sample.notes(),
        sample.activity());
  }

  private static double gcSeconds() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
            .mapToLong(GarbageCollectorMXBean::getCollectionTime)
            .sum()
        / 1e3;
  }

  private static double throttledSeconds() {
    try {
      for (Path file : CPU_STATS) {
        Matcher found = THROTTLED.matcher(Files.isReadable(file) ? Files.readString(file) : "");
        if (found.find()) {
          return Long.parseLong(found.group(2)) / (found.group(1).equals("usec") ? 1e6 : 1e9);
        }
      }
      return 0;
    } catch (IOException e) {
      return 0;
    }
  }
}
