package dev.stampede.node;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.stats.Sample;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProcessHealthTest {
  @Test
  void collectionsCountOnceAndForNoLongerThanTheClockSawThemTake() {
    ProcessHealth health = new ProcessHealth();
    Sample empty = Sample.merge(0, false, List.of());
    System.gc();

    long start = System.nanoTime();
    health.restart();
    for (int i = 0; i < 3; i++) {
      System.gc();
    }
    double first = health.complete(empty).health().gcSeconds();
    double second = health.complete(empty).health().gcSeconds();
    double elapsed = (System.nanoTime() - start) / 1e9;

    assertThat(first).isPositive();
    // The JVM counts in whole milliseconds.
    assertThat(first + second).isLessThan(elapsed + 0.003);
  }
}
