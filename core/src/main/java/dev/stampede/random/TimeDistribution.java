package dev.stampede.random;

import dev.stampede.document.BindContext;
import dev.stampede.units.Durations;
import java.time.Duration;
import java.util.random.RandomGenerator;

/** A random time, such as {@code 5ms} or {@code norm(3s,1.5s)}. */
public record TimeDistribution(Distribution seconds) {
  public static TimeDistribution parse(String text) {
    return parse(text, BindContext.NONE);
  }

  public static TimeDistribution parse(String text, BindContext files) {
    return new TimeDistribution(
        Distribution.parse(text, time -> Durations.parse(time).toNanos() / 1e9, files));
  }

  /** A sample, never negative, and small enough to add to a clock reading. */
  public long nanos(RandomGenerator random) {
    return Math.min(1L << 62, Math.max(0, Math.round(seconds.sample(random) * 1e9)));
  }

  @Override
  public String toString() {
    return seconds.format(time -> Durations.format(Duration.ofNanos(Math.round(time * 1e9))));
  }
}
