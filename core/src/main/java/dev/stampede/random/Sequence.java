package dev.stampede.random;

import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;

/**
 * Polygraph's {@code seq(n)}: n, n + 1 and so on. Each generator walks it on its own, so a robot's
 * values do not depend on other robots. A {@link KeyedRandom} says where it stands.
 */
public record Sequence(double start) implements Distribution {
  // Plans are values that travel between nodes, so the positions cannot live in the record. A
  // generator stays on one thread, and so loops share no lock.
  private static final ThreadLocal<Map<RandomGenerator, Map<Sequence, long[]>>> TAKEN =
      ThreadLocal.withInitial(WeakHashMap::new);

  @Override
  public double sample(RandomGenerator random) {
    if (random instanceof KeyedRandom keyed) {
      return start + keyed.ordinal();
    }
    long[] taken =
        TAKEN
            .get()
            .computeIfAbsent(random, unused -> new HashMap<>())
            .computeIfAbsent(this, unused -> new long[1]);
    return start + taken[0]++;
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
}
