package dev.stampede.coordinator.counters;

import dev.stampede.plan.CounterSelector;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chooses the few counters of a source that are charted, and keeps to its choice. */
final class ChartedCounters {
  static final int MOST = 16;

  private static final Pattern OF_A_CACHE =
      Pattern.compile(
          "(?i)hits?\\b|hits_|miss|evict|nuked|expired|(client|backend)_req|requests(_total)?\\b|cmd_[gs]et|commands_processed|n_object$|curr_items|used_memory$");

  private final List<CounterSelector> inThresholds;
  private final Set<String> chosen = new LinkedHashSet<>();

  ChartedCounters(List<CounterSelector> inThresholds) {
    this.inThresholds = inThresholds;
  }

  /**
   * All of a small source. Of a large one, those in thresholds, and then as they begin to move
   * those with a cache's usual names, or any if it has none of those.
   */
  List<String> among(Map<String, BigDecimal> changes) {
    Set<String> names = changes.keySet();
    choose(
        names.stream()
            .filter(
                name ->
                    names.size() <= MOST
                        || inThresholds.stream().anyMatch(each -> each.selects(name))));
    if (chosen.size() < MOST) {
      List<String> usual = names.stream().filter(OF_A_CACHE.asPredicate()).toList();
      choose(
          (usual.isEmpty() ? names : usual)
              .stream().filter(name -> changes.getOrDefault(name, BigDecimal.ZERO).signum() != 0));
    }
    return chosen.stream().filter(names::contains).toList();
  }

  private void choose(Stream<String> names) {
    names.takeWhile(name -> chosen.size() < MOST).forEach(chosen::add);
  }
}
