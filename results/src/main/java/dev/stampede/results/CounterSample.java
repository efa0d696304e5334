package dev.stampede.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What one of a target's own counters did since it was sampled before.
 *
 * @param value how much a counter grew, or where a gauge stands
 * @param seconds over which a counter grew
 */
public record CounterSample(
    String source, String name, boolean gauge, double value, double seconds) {
  public CounterSample {
    Objects.requireNonNull(source);
    Objects.requireNonNull(name);
  }

  /** Earlier and later samples as one for each counter. */
  public static List<CounterSample> joined(List<CounterSample> earlier, List<CounterSample> later) {
    if (earlier.isEmpty() || later.isEmpty()) {
      return earlier.isEmpty() ? later : earlier;
    }
    Map<List<String>, CounterSample> joined = new LinkedHashMap<>();
    Stream.concat(earlier.stream(), later.stream())
        .forEach(
            sample ->
                joined.merge(List.of(sample.source, sample.name), sample, CounterSample::plus));
    return List.copyOf(joined.values());
  }

  /** A counter's growth a second, or a gauge's level. */
  public double plotted() {
    return gauge ? value : value / seconds;
  }

  private CounterSample plus(CounterSample next) {
    return new CounterSample(
        source, name, gauge, gauge ? next.value : value + next.value, seconds + next.seconds);
  }
}
