package dev.stampede.random;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Polygraph's {@code seq(n)}: n, n + 1 and so on. It counts its own samples, except for a {@link
 * KeyedRandom}, which says where in the sequence it stands.
 */
public final class Sequence implements Distribution {
  private final double start;
  private final AtomicLong samples = new AtomicLong();

  public Sequence(double start) {
    this.start = start;
  }

  @Override
  public double sample(RandomGenerator random) {
    return start
        + (random instanceof KeyedRandom keyed ? keyed.ordinal() : samples.getAndIncrement());
  }

  /** Its start, as an endless sequence has no mean. */
  @Override
  public double mean() {
    return start;
  }

  @Override
  public String format(DoubleFunction<String> unit) {
    return "seq(" + unit.apply(start) + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sequence sequence && Double.compare(start, sequence.start) == 0;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(start);
  }
}
