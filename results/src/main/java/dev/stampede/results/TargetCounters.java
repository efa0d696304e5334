package dev.stampede.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What the targets themselves counted.
 *
 * @param byPhase by phase index, then by the source's name
 * @param problems sentences about readings that failed and changes that are unknown
 */
public record TargetCounters(Map<Integer, Map<String, Reading>> byPhase, List<String> problems) {
  public static final TargetCounters NONE = new TargetCounters(Map.of(), List.of());

  /**
   * One source over one phase.
   *
   * @param change what a counter counted in the phase; empty when the source restarted or was reset
   * @param end what a gauge, such as a size, stood at
   * @param gauges the names that are known to be of gauges
   */
  public record Reading(
      Map<String, BigDecimal> change,
      Map<String, BigDecimal> end,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> gauges) {
    public Reading {
      gauges = List.copyOf(Objects.requireNonNullElse(gauges, List.of()));
    }

    public Reading withGauges(List<String> names) {
      return new Reading(change, end, names);
    }

    /** A counter that first appears at the end started from zero. */
    public static Reading between(Map<String, BigDecimal> start, Map<String, BigDecimal> end) {
      Map<String, BigDecimal> change = new LinkedHashMap<>();
      end.forEach(
          (name, value) ->
              change.put(name, value.subtract(start.getOrDefault(name, BigDecimal.ZERO))));
      return new Reading(change, end, List.of());
    }

    public static Reading withUnknownChange(Map<String, BigDecimal> end) {
      return new Reading(Map.of(), end, List.of());
    }
  }

  public Map<String, Reading> inPhase(int phase) {
    return byPhase.getOrDefault(phase, Map.of());
  }
}
