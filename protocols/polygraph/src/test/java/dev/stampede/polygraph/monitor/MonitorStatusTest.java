package dev.stampede.polygraph.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MonitorStatusTest {
  @Property(seed = "21")
  void aStatusReadsBackWhateverItsLabel(@ForAll String label, @ForAll byte[] noise) {
    MonitorStatus status =
        new MonitorStatus(
            label, MonitorStatus.Side.SERVER, "meas", 61, new StatsCycle(5, 1.25, -1, -1, 0), 3);
    byte[] bytes = status.bytes();

    assertThat(bytes).hasSizeLessThan(120);
    assertThat(MonitorStatus.read(bytes, bytes.length)).contains(status);
    assertThat(MonitorStatus.read(noise, noise.length)).isEmpty();
  }
}
