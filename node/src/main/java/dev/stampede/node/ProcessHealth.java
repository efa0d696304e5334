package dev.stampede.node;

import dev.stampede.stats.Health;
import dev.stampede.stats.Sample;
import java.lang.management.CompilationMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;

/**
 * The time that the whole process lost to the collector, the compilers and its control group, from
 * one reading to the next.
 */
final class ProcessHealth {
  private final CpuThrottling throttling = new CpuThrottling(Path.of("/"));

  /** A concurrent collector also counts its cycles, during which the program runs. */
  private final List<GarbageCollectorMXBean> collectors =
      ManagementFactory.getGarbageCollectorMXBeans().stream()
          .filter(collector -> !collector.getName().endsWith("Cycles"))
          .toList();

  private double gc;
  private double compiled;

  /** Leaves out all that was lost until now. */
  synchronized void restart() {
    gc = gcSeconds();
    compiled = compileSeconds();
    throttling.restart();
  }

  /** Adds what was lost since the last call to a sample. */
  synchronized Sample complete(Sample sample) {
    double gcNow = gcSeconds();
    double compiledNow = compileSeconds();
    Health lost =
        new Health(0, 0, gcNow - gc, throttling.secondsSinceLast(), compiledNow - compiled);
    compiled = compiledNow;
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

  /** All that the JVM has spent on compiling. */
  static double compileSeconds() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler == null || !compiler.isCompilationTimeMonitoringSupported()
        ? 0
        : compiler.getTotalCompilationTime() / 1e3;
  }

  private double gcSeconds() {
    return collectors.stream().mapToLong(GarbageCollectorMXBean::getCollectionTime).sum() / 1e3;
  }
}
