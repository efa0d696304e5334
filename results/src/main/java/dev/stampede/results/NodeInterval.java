package dev.stampede.results;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.stampede.plan.Plan;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Health;
import dev.stampede.stats.Lookups;
import dev.stampede.stats.Sample;
import dev.stampede.stats.Slice;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * One node's part in one interval. It holds no histograms, so that a log does not grow by one for
 * each node.
 *
 * @param served its completions in any phase
 * @param measured its main counters in the measured phases
 */
public record NodeInterval(
    @JsonUnwrapped Participant node, long served, Map<String, Long> measured, Health health) {
  private static final Set<String> KEPT =
      Set.of(
          Counters.SCHEDULED,
          Counters.ABSORBED,
          Counters.ABSORBED_LATER,
          Counters.COMPLETED,
          Counters.UNFINISHED,
          Counters.UNSENT,
          Counters.SERVED,
          Counters.LATE,
          Counters.HITS,
          Counters.MISSES,
          Counters.HIT_BYTES,
          Counters.MISS_BYTES);

  public NodeInterval {
    requireNonNull(node.name());
    requireNonNull(health);
    measured = Collections.unmodifiableMap(new TreeMap<>(measured));
  }

  /** The part of a node that reported nothing. */
  public static NodeInterval idle(Participant node) {
    return new NodeInterval(node, 0, Map.of(), Health.FINE);
  }

  public static NodeInterval of(Participant node, Sample sample, Plan plan) {
    List<Slice> slices = LateAbsorption.shown(sample).slices();
    long served = slices.stream().mapToLong(slice -> slice.tally().count(Counters.SERVED)).sum();
    Map<String, Long> measured =
        new TreeMap<>(
            Slice.sumCounts(
                    slices.stream()
                        .filter(slice -> plan.phases().get(slice.phase()).measured())
                        .toList())
                .counters());
    measured
        .keySet()
        .removeIf(
            name ->
                !KEPT.contains(name)
                    && !name.startsWith(Counters.ERRORS)
                    && !Lookups.dependOn(name));
    return new NodeInterval(node, served, measured, sample.health());
  }

  /** This stretch and the next. */
  public NodeInterval plus(NodeInterval next) {
    Map<String, Long> both = new TreeMap<>(measured);
    next.measured.forEach((name, count) -> both.merge(name, count, Long::sum));
    return new NodeInterval(next.node, served + next.served, both, health.plus(next.health));
  }
}
