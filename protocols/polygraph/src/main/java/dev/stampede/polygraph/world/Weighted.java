package dev.stampede.polygraph.world;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A choice among a few values with relative weights. */
final class Weighted<T> {
  private final List<T> values;
  private final double[] upTo;

  Weighted(List<T> values, ToDoubleFunction<T> weight) {
    this(values, values.stream().mapToDouble(weight).toArray());
  }

  private Weighted(List<T> values, double[] weights) {
    this.values = values;
    this.upTo = weights;
    for (int i = 1; i < upTo.length; i++) {
      upTo[i] += upTo[i - 1];
    }
  }

  static <T> Weighted<T> of(Map<String, Double> weights, Function<String, T> meaning) {
    // Sorted, so that the choice does not depend on the kind of map.
    List<Map.Entry<String, Double>> entries =
        weights.entrySet().stream().sorted(Map.Entry.comparingByKey()).toList();
    return new Weighted<>(
        entries.stream().map(Map.Entry::getKey).map(meaning).toList(),
        entries.stream().mapToDouble(Map.Entry::getValue).toArray());
  }

  boolean isEmpty() {
    return values.isEmpty();
  }

  /** The value for a number from 0 up to 1. */
  T pick(double u) {
    int chosen = 0;
    while (chosen < upTo.length - 1 && u * upTo[upTo.length - 1] >= upTo[chosen]) {
      chosen++;
    }
    return values.get(chosen);
  }
}
