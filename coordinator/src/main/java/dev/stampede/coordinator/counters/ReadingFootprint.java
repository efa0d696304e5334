package dev.stampede.coordinator.counters;

import dev.stampede.counters.CounterValues;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * What a reading adds to the counters that it reads, as a page does that the server counts as a
 * request. It is learned from readings in a row before the load.
 *
 * @param steps of the counters that rose by the same small number with each reading
 * @param uneven the other counters that rose with each, such as those of bytes
 */
record ReadingFootprint(Map<String, Long> steps, List<String> uneven) {
  static final ReadingFootprint NONE = new ReadingFootprint(Map.of(), List.of());
  static final int READINGS = 4;

  /** A reading passes a counter a few times at most. A larger step is of bytes, and will vary. */
  private static final BigDecimal LARGEST_STEP = BigDecimal.valueOf(4);

  static ReadingFootprint of(List<CounterValues> readings, Predicate<String> kept) {
    Map<String, Long> steps = new HashMap<>();
    List<String> uneven = new ArrayList<>();
    CounterValues first = readings.get(0);
    for (String name : first.numbers(kept).keySet()) {
      List<BigDecimal> growths =
          IntStream.range(1, readings.size())
              .mapToObj(
                  i -> readings.get(i).growth(name, readings.get(i - 1)).orElse(BigDecimal.ZERO))
              .distinct()
              .toList();
      BigDecimal step = growths.get(0);
      if (first.isGauge(name) || growths.stream().anyMatch(growth -> growth.signum() <= 0)) {
        continue;
      }
      if (growths.size() == 1 && step.scale() <= 0 && step.compareTo(LARGEST_STEP) <= 0) {
        steps.put(name, step.longValue());
      } else {
        uneven.add(name);
      }
    }
    return new ReadingFootprint(steps, uneven);
  }

  /** What one reading adds to a counter, by its own account or else by the steps. */
  long of(CounterValues reading, String name) {
    return reading.footprint().getOrDefault(name, steps.getOrDefault(name, 0L));
  }
}
