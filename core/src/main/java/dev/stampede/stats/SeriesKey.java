package dev.stampede.stats;

import java.util.List;

/**
 * What a set of figures is about. The operation and target are empty for what belongs to the
 * workload as a whole.
 *
 * @param operation one name, or two with a slash between them for requests that count under both,
 *     as {@code get/hit} does under {@code get} and under {@code hit}
 */
public record SeriesKey(String workload, String operation, String target) {
  /** The operations that it counts under, the main one first. */
  public List<String> operations() {
    return operation.isEmpty() ? List.of() : List.of(operation.split("/", -1));
  }
}
