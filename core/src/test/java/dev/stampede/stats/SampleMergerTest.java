package dev.stampede.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;

class SampleMergerTest {
  private static Sample sample(int index, boolean last, LongStream micros) {
    Meter meter = new Meter("w", 1);
    Series series = meter.series("get", "t");
    micros.forEach(
        value -> {
          series.responseTime(0, value * 1_000);
          series.add(0, meter.counter(Counters.COMPLETED), 1);
        });
    return new Sample(index, last, meter.swap(), List.of(), Health.FINE);
  }

  private static long completed(List<Sample> samples) {
    return Slice.sum(samples.stream().flatMap(sample -> sample.slices().stream()))
        .count(Counters.COMPLETED);
  }

  @Test
  void aFastAndASlowNodeMergeToThePercentilesOfOneHistogram() {
    long[] fast = new SplittableRandom(1).longs(90_000, 50, 400).toArray();
    long[] slow = new SplittableRandom(2).longs(10_000, 20_000, 9_000_000).toArray();
    Histogram single = new Histogram(3);
    LongStream.concat(LongStream.of(fast), LongStream.of(slow)).forEach(single::recordValue);
    SampleMerger merger = new SampleMerger(2);

    assertThat(merger.add(0, sample(0, true, LongStream.of(fast)))).isEmpty();
    Times merged =
        merger
            .add(1, sample(0, true, LongStream.of(slow)))
            .get(0)
            .slices()
            .get(0)
            .tally()
            .times(Timing.RESPONSE);

    for (double percentile : new double[] {0, 50, 89.9, 90.1, 99, 99.9, 100}) {
      assertThat(merged.getValueAtPercentile(percentile))
          .isEqualTo(single.getValueAtPercentile(percentile));
    }
  }

  @Test
  void aRepeatedSampleCountsOnceAndAnEndedSourceHoldsNothingBack() {
    SampleMerger merger = new SampleMerger(2);
    List<Sample> out = new ArrayList<>(merger.add(0, sample(0, true, LongStream.of(1))));
    out.addAll(merger.add(1, sample(0, false, LongStream.of(1))));
    out.addAll(merger.add(1, sample(0, false, LongStream.of(1))));
    out.addAll(merger.add(1, sample(1, true, LongStream.of(1))));

    assertThat(out).extracting(Sample::last).containsExactly(false, true);
    assertThat(completed(out)).isEqualTo(3);
  }

  @Test
  void aLaggingSourceBoundsMemoryAndLosesNothing() {
    SampleMerger merger = new SampleMerger(2);
    List<Sample> out = new ArrayList<>();
    IntStream.range(0, 100)
        .forEach(i -> out.addAll(merger.add(0, sample(i, i == 99, LongStream.of(1)))));
    assertThat(out).hasSize(100 - SampleMerger.MOST_PENDING);

    IntStream.range(0, 100)
        .forEach(i -> out.addAll(merger.add(1, sample(i, i == 99, LongStream.of(1)))));

    assertThat(out).extracting(Sample::index).isEqualTo(IntStream.range(0, 100).boxed().toList());
    assertThat(completed(out)).isEqualTo(200);
  }
}
