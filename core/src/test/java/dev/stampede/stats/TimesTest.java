package dev.stampede.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.HdrHistogram.Histogram;

/** HdrHistogram gives the expected values. */
class TimesTest {
  @Provide
  Arbitrary<List<Long>> micros() {
    return Combinators.combine(
            Arbitraries.longs().between(0, 1L << 40), Arbitraries.integers().between(0, 40))
        .as((value, shift) -> value >> shift)
        .list()
        .ofMaxSize(300);
  }

  @Property(seed = "1")
  void everyFigureIsHdrHistograms(
      @ForAll("micros") List<Long> micros, @ForAll @IntRange(max = 1_000) int tenths) {
    Times times = times(micros);
    Histogram oracle = oracle(micros);
    long median = oracle.getValueAtPercentile(50);

    assertThat(times.getTotalCount()).isEqualTo(oracle.getTotalCount());
    assertThat(times.getMinValue()).isEqualTo(oracle.getMinValue());
    assertThat(times.getMaxValue()).isEqualTo(oracle.getMaxValue());
    assertThat(times.getMean()).isEqualTo(oracle.getMean());
    assertThat(times.getStdDeviation()).isEqualTo(oracle.getStdDeviation());
    assertThat(times.getValueAtPercentile(tenths / 10.0))
        .isEqualTo(oracle.getValueAtPercentile(tenths / 10.0));
    assertThat(times.getCountBetweenValues(median / 3, median))
        .isEqualTo(oracle.getCountBetweenValues(median / 3, median));
  }

  @Property(seed = "2")
  void eachReadsTheOthersEncoding(@ForAll("micros") List<Long> micros) {
    Times times = times(micros);
    Histogram oracle = oracle(micros);
    ByteBuffer theirs = ByteBuffer.allocate(oracle.getNeededByteBufferCapacity());
    ByteBuffer ours = times.encodeInto(ByteBuffer.allocate(times.encodedLength())).flip();

    assertThat(Times.decode(Arrays.copyOf(theirs.array(), oracle.encodeIntoByteBuffer(theirs))))
        .isEqualTo(times);
    assertThat(Histogram.decodeFromByteBuffer(ours, 0)).isEqualTo(oracle);
    assertThat(Times.decode(times.encode())).isEqualTo(times);
  }

  @Property(seed = "3")
  void aSumIsTheSameHoweverItIsSplitAndWheneverItIsRead(
      @ForAll("micros") List<Long> micros, @ForAll @IntRange(min = 1, max = 60) int size) {
    TimeSum sum = new TimeSum();
    for (int from = 0; from < micros.size(); from += size) {
      int to = Math.min(micros.size(), from + size);
      sum.add(times(micros.subList(from, to)));
      assertThat(sum.times().getTotalCount()).isEqualTo(to);
    }

    assertThat(sum.times()).isEqualTo(times(micros));
  }

  @Property(seed = "4")
  void damagedBytesAreRefusedOrStillAHistogram(
      @ForAll("micros") List<Long> micros,
      @ForAll @IntRange(max = 9_999) int at,
      @ForAll byte wrong) {
    byte[] bytes = times(micros).plus(Times.of(1)).encode();
    bytes[at % bytes.length] = wrong;
    Times read;
    try {
      read = Times.decode(bytes);
    } catch (IllegalArgumentException refused) {
      return;
    }

    assertThat(read.plus(read).getTotalCount()).isEqualTo(2 * read.getTotalCount());
  }

  private static Times times(List<Long> micros) {
    return Times.of(micros.stream().mapToLong(Long::longValue).toArray());
  }

  private static Histogram oracle(List<Long> micros) {
    Histogram histogram = new Histogram(3);
    micros.forEach(histogram::recordValue);
    return histogram;
  }
}
