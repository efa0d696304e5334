package dev.stampede.http.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.BigRange;
import net.jqwik.api.constraints.LongRange;

/** RFC 9110, section 14.1.2, worked out in numbers that cannot overflow. */
class ByteRangeTest {
  private static final String HUGE = "1000000000000000000000000";

  @Property(tries = 300, seed = "1")
  void aRangeIsThePartOfItThatLiesInTheBody(
      @ForAll @LongRange(min = 0, max = 1L << 40) long size,
      @ForAll @BigRange(min = "0", max = HUGE) BigInteger first,
      @ForAll @BigRange(min = "0", max = HUGE) BigInteger extra) {
    BigInteger last = first.add(extra);
    BigInteger end = BigInteger.valueOf(size);

    assertThat(ByteRange.parse("bytes=" + first + "-" + last, size))
        .contains(
            new ByteRange(
                first.min(end).longValue(), last.add(BigInteger.ONE).min(end).longValue()));
  }
}
