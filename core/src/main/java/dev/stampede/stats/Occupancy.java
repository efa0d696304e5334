package dev.stampede.stats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a workload had open at the end of an interval.
 *
 * @param backlog requests that were due, and waiting for a free client
 */
public record Occupancy(String workload, long inFlight, long backlog, long connections) {
  /** One entry for each workload. */
  public static List<Occupancy> combine(Stream<Occupancy> parts) {
    Map<String, Occupancy> sums = new LinkedHashMap<>();
    parts.forEach(
        part ->
            sums.merge(
                part.workload,
                part,
                (a, b) ->
                    new Occupancy(
                        a.workload,
                        a.inFlight + b.inFlight,
                        a.backlog + b.backlog,
                        a.connections + b.connections)));
    return List.copyOf(sums.values());
  }
}
