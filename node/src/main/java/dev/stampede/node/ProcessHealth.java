package dev.stampede.node;

import dev.stampede.stats.Health;
import dev.stampede.stats.Sample;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;

/**
 * The time that the whole process lost to the collector and to its control group, from one reading
 * to the next.
 */
final class ProcessHealth {
  private final CpuThrottling throttling = new CpuThrottling(Path.of("/"));
  private double gc;

  /** Leaves out all that was lost until now. */
  synchronized void restart() {
    gc = gcSeconds();
    throttling.restart();
  }

  /** Adds what was lost since the last call to a sample. */
  synchronized Sample complete(Sample sample) {
    double gcNow = gcSeconds();
    Health lost = new Health(0, 0, gcNow - gc, throttling.secondsSinceLast());
    gc = gcNow;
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
}
