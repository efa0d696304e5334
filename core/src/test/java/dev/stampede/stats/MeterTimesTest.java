package dev.stampede.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MeterTimesTest {
  @Test
  void eachIntervalKeepsItsOwnTimesHoweverLateItIsRead() {
    Meter meter = new Meter("web", 1);
    Series series = meter.series("get", "a:1");
    List<Tally> intervals = new ArrayList<>();
    for (int second = 0; second < 12; second++) {
      series.responseTime(0, 1_000L * second);
      series.responseTime(0, 1_000L * (100 + second));
      intervals.add(meter.swap().get(0).tally());
      if (second % 4 >= 2) {
        assertThat(
                Slice.sum(intervals.stream().map(tally -> new Slice(0, series.key(), tally)))
                    .times(Timing.RESPONSE)
                    .getTotalCount())
            .isEqualTo(2L * intervals.size());
      }
    }

    for (int second = 0; second < 12; second++) {
      assertThat(intervals.get(second).times(Timing.RESPONSE))
          .isEqualTo(Times.of(second, 100 + second));
    }
    assertThat(meter.swap()).isEmpty();
  }
}
