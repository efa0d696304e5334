package dev.stampede.shard;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import org.junit.jupiter.api.Test;

class BusyClockTest {
  /** The scheduler's figures may be a tick behind at either end. */
  private static final long TICKS = 25_000_000;

  private static final long WORK = 150_000_000;

  @Test
  void workCountsAsTheThreadsCpuClockHasItAndSleepDoesNot() throws InterruptedException {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long start = System.nanoTime();
    long before = BusyClock.nanos();

    long cpu = threads.getCurrentThreadCpuTime();
    while (threads.getCurrentThreadCpuTime() - cpu < WORK) {
      Thread.onSpinWait();
    }
    Thread.sleep(WORK / 1_000_000);

    long busy = BusyClock.nanos() - before;
    assertThat(busy).isBetween(WORK - TICKS, System.nanoTime() - start - WORK + TICKS);
  }
}
